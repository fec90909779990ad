'use client';

import { usePathname } from 'next/navigation';
import type { ComponentProps, MouseEvent, ReactNode } from 'react';
import { PATHS, type Path } from './paths';

export type Href = Path | `${Path}?${string}`;

export function usePath(): Path {
  const typed = usePathname();
  return PATHS.find((path) => path === typed || path === `${typed}/`) ?? '/';
}

export function useIsWall(): boolean {
  return usePath() === '/wall/';
}

/** Next's own router would fetch the page, and leave the console if the station did not answer. */
export function goTo(href: Href): void {
  if (href !== location.pathname + location.search) history.pushState(null, '', href);
}

export function PageLink({ href, onClick, ...props }: Omit<ComponentProps<'a'>, 'href'> & { href: Href }): ReactNode {
  function follow(event: MouseEvent<HTMLAnchorElement>): void {
    if (event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    onClick?.(event);
    goTo(href);
  }
  return <a href={href} onClick={follow} {...props} />;
}
