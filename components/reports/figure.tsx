'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { PageLink, type Href } from '../shell/page-link';

export function Figure({
  title,
  note,
  wide,
  children,
}: {
  title: string;
  note?: string;
  wide?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <section
      aria-label={title}
      className={`min-w-0 break-inside-avoid rounded-xl border p-3 ${wide ? 'col-span-full' : ''}`}
    >
      <h3 className="font-bold">{title}</h3>
      {note && <p className="text-sm text-muted">{note}</p>}
      <div className="mt-2">{children}</div>
    </section>
  );
}

export interface Bar {
  label: string;
  besides?: string;
  /** From left to right, each with the classes that colour it. */
  parts: [size: number, look: string][];
  words: string;
  href?: Href;
}

interface Props {
  bars: Bar[];
  /** How many there are, listed or not. */
  total?: number;
}

/** A bar chart that is also a plain list of its figures. */
export function Bars({ bars, total = bars.length }: Props): ReactNode {
  const t = useWords();
  if (bars.length === 0) return <p className="text-muted">{t('None in this period')}</p>;
  const longest = Math.max(1, ...bars.map(({ parts }) => parts.reduce((sum, [size]) => sum + size, 0)));
  return (
    <>
      <ol>
        {bars.map(({ label, besides, parts, words, href }, index) => {
          const line = (
            <>
              <span className="flex items-baseline gap-3 text-sm">
                <span className="min-w-0 flex-1 wrap-anywhere">
                  <span className={`font-medium ${href ? 'underline decoration-edge print:no-underline' : ''}`}>
                    {label}
                  </span>{' '}
                  <span className="text-muted">{besides}</span>
                </span>{' '}
                <b className="text-right tabular-nums">{words}</b>
              </span>
              <span aria-hidden className="mt-0.5 flex h-2.5 overflow-hidden rounded-sm bg-sunken">
                {parts.map(
                  ([size, look], n) =>
                    size > 0 && (
                      <span key={n} className={`min-w-0.5 ${look}`} style={{ width: `${(100 * size) / longest}%` }} />
                    ),
                )}
              </span>
            </>
          );
          return (
            <li key={index} className="break-inside-avoid">
              {href ? (
                <PageLink href={href} className="block min-h-12 py-1.5 print:min-h-0 print:py-0.5">
                  {line}
                </PageLink>
              ) : (
                <div className="py-1 print:py-0.5">{line}</div>
              )}
            </li>
          );
        })}
      </ol>
      {total > bars.length && (
        <p className="text-sm text-muted">{t('And {count, number} more', { count: total - bars.length })}</p>
      )}
    </>
  );
}

export function Legend({ keys }: { keys: [words: string, look: string][] }): ReactNode {
  return (
    <p className="mb-1 flex flex-wrap gap-x-4 text-sm text-muted">
      {keys.map(([words, look]) => (
        <span key={words} className="flex items-center gap-1.5">
          <span className={`size-3 rounded-xs ${look}`} />
          {words}
        </span>
      ))}
    </p>
  );
}
