import type { Counted } from '@/lib/model/report';

export const COUNTED: Counted[] = ['alarm', 'prealarm', 'fault'];

/** The charts keep the console's colours: red for alarms, yellow for faults and off, hatching for what is not known. */
export const LOOKS = {
  alarm: 'bg-alarm',
  prealarm: 'bg-alarm/45',
  fault: 'bg-caution',
  plain: 'bg-edge',
  syncing: 'bg-chosen',
  unknown: 'hatched bg-line/50',
};
