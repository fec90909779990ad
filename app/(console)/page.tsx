import type { ReactNode } from 'react';
import { Overview } from '@/components/process-image/overview';

export default function OverviewPage(): ReactNode {
  return <Overview />;
}
