'use client';

import Link from 'next/link';
import type { ComponentProps, ReactNode } from 'react';
import { useStation } from '@/lib/client/station';

/** With the station gone, following a link would swap the last known picture for the browser's error page. */
export function PageLink({ href, ...props }: Omit<ComponentProps<'a'>, 'href'> & { href: string }): ReactNode {
  const isLost = useStation().status === 'lost';
  return (
    <Link href={href} aria-disabled={isLost} onNavigate={(event) => isLost && event.preventDefault()} {...props} />
  );
}
