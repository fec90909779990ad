import { useSearchParams } from 'next/navigation';
import { useEffect, useMemo } from 'react';
import { queryString } from '@/lib/client/history';

export type UrlQuery = Record<string, string | undefined>;

/** Queries that the router has yet to draw. As it draws each, it puts that one back in the URL, over any later one. */
let underWay: string[] = [];

/** The page's filters. They live in its URL, so a view can be reloaded, bookmarked and sent to a colleague. */
export function useUrlQuery(): [UrlQuery, typeof changeUrlQuery] {
  const parameters = useSearchParams();
  const query = useMemo(() => parsed(parameters), [parameters]);
  useEffect(() => {
    if (queryString(query) === underWay.at(-1)) underWay = [];
  }, [query]);
  return [query, changeUrlQuery];
}

/** `defaults` go in only where the URL has no value, not even one that the page has yet to draw. */
function changeUrlQuery(change: UrlQuery, defaults: UrlQuery = {}): void {
  const inUrl = location.search.slice(1);
  if (!underWay.includes(inUrl)) underWay = [];
  const search = queryString({ ...defaults, ...parsed(new URLSearchParams(underWay.at(-1) ?? inUrl)), ...change });
  underWay.push(search);
  history.replaceState(null, '', location.pathname + (search && `?${search}`));
}

/** A repeated parameter is a list. */
function parsed(parameters: Pick<URLSearchParams, 'keys' | 'getAll'>): UrlQuery {
  return Object.fromEntries([...parameters.keys()].map((key) => [key, parameters.getAll(key).join(',')]));
}
