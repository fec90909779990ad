'use client';

import { useEffect, useRef, type ReactNode } from 'react';
import type { Pages } from '@/lib/client/history';
import { useWords } from '@/lib/client/language';

/** A browser draws no more than this well. */
export const LIST_LIMIT = 10_000;

interface Props {
  pages: Pages<unknown>;
  shown: number;
  /** Load to the end without waiting to be scrolled to. */
  all?: boolean;
}

export function isWhole({ pages, shown }: Props): boolean {
  return pages.isSuccess && (!pages.hasNextPage || shown >= LIST_LIMIT);
}

/** The foot of a list. It fetches the next page as it comes into sight, and says so, on paper too, if the list goes on. */
export function More({ pages, shown, all = false }: Props): ReactNode {
  const t = useWords();
  const foot = useRef<HTMLParagraphElement>(null);
  const { hasNextPage, isFetching, isError, fetchNextPage } = pages;
  const mayLoad = hasNextPage && !isFetching && !isError && shown < LIST_LIMIT;
  useEffect(() => {
    if (!mayLoad || !foot.current) return;
    if (all) return void fetchNextPage();
    const sight = new IntersectionObserver(
      (seen) => seen.some(({ isIntersecting }) => isIntersecting) && void fetchNextPage(),
    );
    sight.observe(foot.current);
    return () => sight.disconnect();
  }, [mayLoad, all, shown, fetchNextPage]);
  if (!hasNextPage) return null;
  return (
    <p ref={foot} className="shrink-0 p-4 text-center font-semibold text-muted">
      {shown < LIST_LIMIT
        ? t('The list goes on …')
        : t('The list is cut off after {count, number}. Choose a shorter period, or export it.', { count: shown })}
    </p>
  );
}
