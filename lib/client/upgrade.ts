import { useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';

export async function servedBuild(): Promise<string> {
  const response = await fetch('/build.txt', { cache: 'no-store' });
  if (!response.ok) throw new Error(`build.txt: ${response.status}`);
  return response.text();
}

/** Reloads the page once the station serves another build. It asks on each connection, since an upgrade is a restart. */
export function useUpgrade(isLive: boolean): void {
  const { data: served } = useQuery({
    queryKey: ['build'],
    enabled: isLive,
    queryFn: servedBuild,
  });
  useEffect(() => {
    if (served === undefined || served === process.env.WATCHROOM_BUILD) return;
    // Once for each build: a proxy that keeps serving the old page must not make the console reload for ever.
    const marker = `reloaded for ${served}`;
    if (window.name === marker) return;
    window.name = marker;
    location.reload();
  }, [served]);
}
