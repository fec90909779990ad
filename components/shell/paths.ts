export const PATHS = [
  '/',
  '/events/',
  '/history/',
  '/history/incidents/',
  '/history/board/',
  '/history/reports/',
  '/history/logbook/',
  '/network/',
  '/network/monitor/',
  '/admin/',
  '/admin/users/',
  '/admin/tokens/',
  '/admin/notifications/',
  '/admin/site/',
  '/wall/',
] as const;
export type Path = (typeof PATHS)[number];
