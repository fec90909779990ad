import type { Point } from '@/lib/model/point';
import { foremost, QUIET, type PointState } from '@/lib/model/point-state';
import { CATEGORY_WORDS, headline, stateWords } from '../words';

/** A point's state in a word or two. "Normal" needs the panel's word as of now. */
export function pointWords({ address, kind }: Point, state: PointState, isKnown: boolean, zone = QUIET): string {
  const event = foremost(state);
  if (!event) {
    if (!isKnown) return 'Not known';
    const above = zone.own.find(({ active }) => active)?.category;
    if (above === 'disabled') return 'Zone off';
    if (above === 'test') return 'Zone in test';
    // A panel may report by zones only, and then the cause could be at any of them.
    if (above && zone.below.length === 0) return 'No report';
    // Many outputs never report, so their silence says nothing.
    return kind === 'extinguishing' ? 'Armed' : kind === 'output' ? 'Output' : 'Normal';
  }
  if (!event.active) return `${CATEGORY_WORDS[event.category]} ended`;
  if (event.category === 'alarm' && event.state !== 'extinguishing-alarm') return headline(event);
  if (event.address !== address) return event.category === 'disabled' ? 'Partly off' : CATEGORY_WORDS[event.category];
  return kind === 'gas' && event.state === 'part-off' ? 'Off' : stateWords(event.state);
}
