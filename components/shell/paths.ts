export const PATHS = [
  '/',
  '/events/',
  '/history/',
  '/history/incidents/',
  '/history/board/',
  '/history/reports/',
  '/history/logbook/',
  '/network/',
  '/users/',
  '/wall/',
] as const;
export type Path = (typeof PATHS)[number];
