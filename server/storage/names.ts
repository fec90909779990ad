// What is in a data folder.

export const DATABASE_FILE = 'watchroom.db';
export const LOCK_FILE = 'station.lock';
export const ARCHIVE_FOLDER = 'archive';
export const DAMAGED_FOLDER = 'damaged';
export const PLAN_FOLDER = 'plans';
/** Ends the name of a file or a folder that is still being written. */
export const PARTIAL = '.partial';
