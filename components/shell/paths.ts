export const PATHS = ['/', '/events/', '/history/', '/network/', '/users/', '/wall/'] as const;
export type Path = (typeof PATHS)[number];
