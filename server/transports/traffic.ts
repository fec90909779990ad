export const TRAFFIC_TYPES = ['in', 'out', 'opened', 'lost'] as const;

/** One thing that happened on a link, as the monitor keeps it and a capture holds it. */
export interface Traffic {
  /** In milliseconds. */
  at: number;
  type: (typeof TRAFFIC_TYPES)[number];
  /** For `lost`, the cause in English. */
  bytes: Buffer;
}
