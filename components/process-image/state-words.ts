import type { Point, PointKind, PointValue } from '@/lib/model/point';
import { foremost, type PointState } from '@/lib/model/point-state';
import { capitalised, CATEGORY_WORDS, headline, stateWords } from '../words';

/** A zone, net or group that a point is in. */
export interface Holder {
  kind: PointKind;
  state: PointState;
}

/** Many outputs never report, so their silence says nothing. */
const QUIET_WORDS: Partial<Record<PointKind, string>> = { extinguishing: 'Armed', output: 'Output', scan: 'In scan' };

/** A point's state in a word or two. "Normal" needs the panel's word as of now. */
export function pointWords(
  point: Point,
  state: PointState,
  isKnown: boolean,
  { holders = [], isOpen = false }: { holders?: Holder[]; isOpen?: boolean },
): string {
  const { address, kind, absent, unit } = point;
  const event = foremost(state);
  if (!event) {
    if (!isKnown) return 'Not known';
    if (absent) return 'Not there';
    if (isOpen) return 'No report';
    return holders.map(holderWords).find(Boolean) ?? QUIET_WORDS[kind] ?? (unit ? 'No reading' : 'Normal');
  }
  if (!event.active) return `${CATEGORY_WORDS[event.category]} ended`;
  if (event.category === 'alarm' && event.state !== 'extinguishing-alarm') return headline(event);
  if (event.address !== address) return event.category === 'disabled' ? 'Partly off' : CATEGORY_WORDS[event.category];
  return kind === 'gas' && event.state === 'part-off' ? 'Off' : stateWords(event.state, event.category);
}

export function readingWords({ unit }: Point, value: PointValue): string | undefined {
  return typeof value === 'number' ? [Number(value.toPrecision(6)), unit].filter(Boolean).join(' ') : undefined;
}

function holderWords({ kind, state: { own, below } }: Holder): string | undefined {
  const above = own.filter(({ active }) => active).map(({ category }) => category);
  const holder = capitalised(kind === 'net' || kind === 'group' ? kind : 'zone');
  if (above.includes('disabled')) return `${holder} off`;
  if (above.includes('test')) return `${holder} in test`;
  // A panel may report by zones only, and then the cause could be at any point in it.
  return above.length > 0 && below.length === 0 ? 'No report' : undefined;
}
