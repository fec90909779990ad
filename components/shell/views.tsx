'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import type { Phrase } from '@/lib/words/words';
import { PageLink, usePath } from './page-link';
import type { Path } from './paths';

interface Props {
  label: string;
  views: [Path, Phrase][];
  isLoading: boolean;
  children: ReactNode;
}

/** A page with several views. Their own tabs scroll away with them, since a tablet has little height to spare. */
export function Views({ label, views, isLoading, children }: Props): ReactNode {
  const t = useWords();
  const current = usePath();
  return (
    <div
      data-prints
      aria-busy={isLoading}
      className="relative flex min-h-0 min-w-0 flex-1 flex-col overflow-y-auto bg-surface"
    >
      <nav aria-label={label} className="flex shrink-0 gap-1 overflow-x-auto border-b bg-sunken px-2 py-1 print:hidden">
        {views.map(([path, title]) => (
          <PageLink
            key={path}
            href={path}
            aria-current={path === current ? 'page' : undefined}
            className="grid h-12 shrink-0 place-items-center rounded-lg border border-transparent px-3 text-sm font-semibold text-muted aria-[current]:border-line aria-[current]:bg-surface aria-[current]:text-ink sm:px-4 sm:text-base"
          >
            {t(title)}
          </PageLink>
        ))}
      </nav>
      {children}
    </div>
  );
}

export function Toolbar({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex shrink-0 flex-wrap items-end gap-2 border-b px-3 py-2 print:hidden">{children}</div>;
}
