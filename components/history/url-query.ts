import { useSearchParams } from 'next/navigation';
import { useMemo } from 'react';
import { queryString } from '@/lib/client/history';

export type UrlQuery = Record<string, string | undefined>;

/** The page's filters. They live in its URL, so a view can be reloaded, bookmarked and sent to a colleague. */
export function useUrlQuery(): [UrlQuery, (change: UrlQuery) => void] {
  const parameters = useSearchParams();
  return [useMemo(() => parsed(parameters), [parameters]), changeUrlQuery];
}

function changeUrlQuery(change: UrlQuery): void {
  const search = queryString({ ...parsed(new URLSearchParams(location.search)), ...change });
  history.replaceState(null, '', location.pathname + (search && `?${search}`));
}

/** A repeated parameter is a list. */
function parsed(parameters: Pick<URLSearchParams, 'keys' | 'getAll'>): UrlQuery {
  return Object.fromEntries([...parameters.keys()].map((key) => [key, parameters.getAll(key).join(',')]));
}
