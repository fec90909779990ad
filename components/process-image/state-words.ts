import type { StationEvent } from '@/lib/model/event';
import type { Point, PointKind, PointValue } from '@/lib/model/point';
import { foremost, type PointState } from '@/lib/model/point-state';
import { meaningOf } from '@/lib/model/states';
import { CATEGORY_WORDS, headline, markedWords, stateWords } from '@/lib/words/terms';
import type { Phrase, Words } from '@/lib/words/words';

/** A zone, net or group that a point is in. */
export interface Holder {
  kind: PointKind;
  state: PointState;
}

/** Many outputs never report, so their silence says nothing. */
const QUIET_WORDS: Partial<Record<PointKind, Phrase>> = { extinguishing: 'Armed', output: 'Output', scan: 'In scan' };

/** A point's state in a word or two. "Normal" needs the panel's word as of now. */
export function pointWords(
  t: Words,
  point: Point,
  state: PointState,
  isKnown: boolean,
  { holders = [], isOpen, isUnsupervised }: { holders?: Holder[]; isOpen?: boolean; isUnsupervised?: boolean },
): string {
  const { kind, absent, unit } = point;
  const event = foremost(state);
  if (!event) {
    if (!isKnown) return t('Not known');
    if (absent) return t('Not there');
    if (isOpen || (isUnsupervised && kind !== 'scan' && !unit)) return t('No report');
    return t(holders.map(holderWords).find(Boolean) ?? QUIET_WORDS[kind] ?? (unit ? 'No reading' : 'Normal'));
  }
  return markedWords(t, event, eventWords(t, point, event));
}

function eventWords(t: Words, { address, kind }: Point, event: StationEvent): string {
  if (!event.active) return t('{category} ended', { category: t(CATEGORY_WORDS[event.category]) });
  if (event.category === 'alarm' && !meaningOf(event.state).isSpeltOut) return t(headline(event));
  if (event.address !== address)
    return t(event.category === 'disabled' ? 'Partly off' : CATEGORY_WORDS[event.category]);
  return kind === 'gas' && event.state === 'part-off' ? t('Off') : stateWords(t, event);
}

export function readingWords({ locale }: Words, { unit }: Point, value: PointValue): string | undefined {
  if (typeof value !== 'number') return undefined;
  return [value.toLocaleString(locale, { maximumSignificantDigits: 6, useGrouping: false }), unit]
    .filter(Boolean)
    .join(' ');
}

function holderWords({ kind, state: { own, below } }: Holder): Phrase | undefined {
  const above = own.filter(({ active }) => active).map(({ category }) => category);
  if (above.includes('disabled')) return kind === 'net' ? 'Net off' : kind === 'group' ? 'Group off' : 'Zone off';
  if (above.includes('test'))
    return kind === 'net' ? 'Net in test' : kind === 'group' ? 'Group in test' : 'Zone in test';
  // A panel may report by zones only, and then the cause could be at any point in it.
  return above.length > 0 && below.length === 0 ? 'No report' : undefined;
}
