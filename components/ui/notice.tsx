import type { ReactNode } from 'react';

/** Fills a place that has nothing else to show. */
export function Notice({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="flex flex-1 flex-col items-center justify-center gap-2 p-8 text-center text-muted">
      <p className="text-lg font-semibold text-ink">{title}</p>
      {children}
    </div>
  );
}
