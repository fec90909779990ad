import type { ReactNode } from 'react';
import { CurrentPage } from '@/components/shell/current-page';
import { PATHS } from '@/components/shell/paths';

// All of the console's pages are this one route. Going from one to another then asks the station for nothing,
// so it works while the station is lost, and can never end on the browser's error page.
export function generateStaticParams(): { page: string[] }[] {
  return PATHS.map((path) => ({ page: path.split('/').filter(Boolean) }));
}

export default function ConsolePage(): ReactNode {
  return <CurrentPage />;
}
