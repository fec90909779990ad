// Half a year that the demo never had, so that its detectors have trends to show.

import { HEALTH_WEEKS } from '@/lib/model/maintenance';
import { weekOf, type Trends } from '../maintenance/health';
import type { Fact } from '../station/recorder';

/** Where each of the annex's first detectors began, and where the simulator has it now. */
const COURSES = { 'N1.1': [22, 22], 'N1.2': [16, 29], 'N1.3': [26, 27], 'N1.4': [25, 25], 'N1.5': [24, 23] };

export function simulatedPast(): Fact[] {
  const course = ([first = 0, last = 0]: number[]): number[] =>
    Array.from({ length: HEALTH_WEEKS }, (_, week) =>
      Math.round(first + (last - first) * (week / (HEALTH_WEEKS - 1)) ** 2),
    );
  const values = Object.fromEntries(Object.entries(COURSES).map(([address, ends]) => [address, course(ends)]));
  return [
    { link: '_trends', key: 'annex', value: JSON.stringify({ week: weekOf(Date.now()), values } satisfies Trends) },
    // The hourly survey starts at the analog values, not two hours before them.
    { link: 'annex-lan', key: 'survey 0', value: '0 2' },
  ];
}
