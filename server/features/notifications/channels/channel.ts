// What the outbox and the channels say to each other.

export interface Destination {
  channel: string;
  /** Empty for a webhook. */
  to: string;
}

/** `alarm` is a further attempt at one that still waits for a person. */
export type Urgency = 'test' | 'new-alarm' | 'alarm' | 'routine';

export function isUrgent(urgency: Urgency): boolean {
  return urgency === 'new-alarm' || urgency === 'alarm';
}

export interface Failure {
  /** It holds no secret. */
  problem: string;
  /** The server objects to this message, so it may take a shorter one, or another. */
  isRefused?: boolean;
  /** The server asks to be left alone for this long. */
  waitMs?: number;
}

export const NO_ANSWER = 'No answer in time';
export const NOT_IN_SITE_FILE = 'It is no longer in the site file';
