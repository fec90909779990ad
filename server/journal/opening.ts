// The entries with which a run begins.

import type { EntryDetails, NewEntry } from '@/lib/model/entry';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import { digestOf } from '../digest';
import type { Site } from '../site/schema';
import type { Run } from './derive/runs';
import { iso } from './entry-row';
import { stationEntry } from './station-entry';

const LINK = 'link ';

/** The demo has no site file, and passes no `site`. */
export function openingEntries(before: Run | undefined, panels: EntryDetails['panels'], site?: Site): NewEntry[] {
  const digests = site && digestsOf(site);
  const unclean = (run: Run): NewEntry =>
    stationEntry('unclean-stop', text('history.unclean-stop'), {
      details: { aliveAt: iso(run.aliveAt) },
    });
  return [
    ...(before?.endedId === null ? [unclean(before)] : []),
    stationEntry('started', text('history.started'), { details: { panels, site: digests } }),
    ...changesOf(before?.details.site, digests).map((change) => stationEntry('site-changed', change)),
  ];
}

/** None if the file means the same as before. The first begins a run with the new panels. */
export function reloadEntries(before: Site, site: Site, panels: EntryDetails['panels']): NewEntry[] {
  const details = { panels, site: digestsOf(site) };
  return changesOf(digestsOf(before), details.site).map((change, n) =>
    stationEntry('site-changed', change, n === 0 ? { details } : {}),
  );
}

/** Digests keep the file's contents out of the history. */
function digestsOf({ links, ...rest }: Site): Record<string, string> {
  const parts: [string, unknown][] = [
    ...Object.entries(rest),
    ...links.map((link): [string, unknown] => [LINK + link.id, link]),
  ];
  return Object.fromEntries(parts.map(([key, part]) => [key, digestOf(part)]));
}

function changesOf(before: EntryDetails['site'], now: EntryDetails['site']): Text[] {
  if (!before || !now) return [];
  const changed = Object.keys({ ...before, ...now }).filter((key) => before[key] !== now[key]);
  return changed.map((key) => {
    if (!key.startsWith(LINK)) return text('history.setting-changed', { key });
    const link = key.slice(LINK.length);
    if (!before[key]) return text('history.link-added', { link });
    return text(now[key] ? 'history.link-changed' : 'history.link-removed', { link });
  });
}
