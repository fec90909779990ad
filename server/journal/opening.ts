// The entries with which a run begins.

import { createHash } from 'node:crypto';
import type { EntryDetails, NewEntry } from '@/lib/model/entry';
import type { Site } from '../site/schema';
import type { Run } from './derive/runs';
import { iso } from './entry-row';
import { stationEntry } from './station-entry';

const LINK = 'link ';

/** The demo has no site file, and passes no `site`. */
export function openingEntries(before: Run | undefined, panels: EntryDetails['panels'], site?: Site): NewEntry[] {
  const digests = site && digestsOf(site);
  const unclean = (run: Run): NewEntry =>
    stationEntry('unclean-stop', 'Watchroom had stopped without shutting down', {
      details: { aliveAt: iso(run.aliveAt) },
    });
  return [
    ...(before?.endedId === null ? [unclean(before)] : []),
    stationEntry('started', 'Watchroom started', { details: { panels, site: digests } }),
    ...changesOf(before?.details.site, digests).map((text) => stationEntry('site-changed', text)),
  ];
}

/** Of what the file means, so that a comment or the order of keys changes nothing. Digests keep its contents out. */
function digestsOf({ links, ...rest }: Site): Record<string, string> {
  const inOrder = (_: string, value: unknown): unknown =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))
      : value;
  const parts: [string, unknown][] = [
    ...Object.entries(rest),
    ...links.map((link): [string, unknown] => [LINK + link.id, link]),
  ];
  return Object.fromEntries(
    parts.map(([key, part]) => [
      key,
      createHash('sha256')
        .update(JSON.stringify([part], inOrder))
        .digest('hex')
        .slice(0, 16),
    ]),
  );
}

function changesOf(before: EntryDetails['site'], now: EntryDetails['site']): string[] {
  if (!before || !now) return [];
  const changed = Object.keys({ ...before, ...now }).filter((key) => before[key] !== now[key]);
  return changed.map((key) => {
    if (!key.startsWith(LINK)) return `The setting ${key} was changed in the site file`;
    const link = key.slice(LINK.length);
    if (!before[key]) return `The link ${link} was added to the site file`;
    return now[key]
      ? `The link ${link} was changed in the site file`
      : `The link ${link} was removed from the site file`;
  });
}
