// Half a year that the demo never had, so that its detectors have trends to show.

import { HEALTH_WEEKS } from '@/lib/model/maintenance';
import { TRENDS, weekOf, type Trends } from '../features/maintenance';
import type { DriverMemory, StoredRecord } from '../station/api';

/** Where each of the annex's first detectors began, and where the simulator has it now. */
const COURSES = { 'N1.1': [22, 22], 'N1.2': [16, 29], 'N1.3': [26, 27], 'N1.4': [25, 25], 'N1.5': [24, 23] };

export function simulatedPast(): { memories: DriverMemory[]; records: StoredRecord[] } {
  const course = ([first = 0, last = 0]: number[]): number[] =>
    Array.from({ length: HEALTH_WEEKS }, (_, week) =>
      Math.round(first + (last - first) * (week / (HEALTH_WEEKS - 1)) ** 2),
    );
  const values = Object.fromEntries(Object.entries(COURSES).map(([address, ends]) => [address, course(ends)]));
  const trends: Trends = { week: weekOf(Date.now()), values };
  return {
    records: [{ type: TRENDS.name, key: 'annex', version: TRENDS.version, value: JSON.stringify(trends) }],
    // The hourly survey starts at the analog values, not two hours before them.
    memories: [{ link: 'annex-lan', key: 'survey 0', value: '0 2' }],
  };
}
