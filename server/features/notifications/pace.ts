/** In milliseconds. */
export const PACE = {
  /** Between two looks at the timers, the queues and the channels. */
  lookMs: 500,
  /** For a server's answer. */
  answerMs: 30_000,
  /** For a mail server's reply to a whole mail, which it may be scanning. To give up sooner would send it twice. */
  receiptMs: 120_000,
  /** Between two messages to one destination about a category that is no alarm. */
  digestMs: 30_000,
  /** Doubles with each failure. */
  firstRetryMs: 2000,
  lastRetryMs: 120_000,
  /** The longest between two attempts at an alarm that waits, and between two messages in a flood of alarms. */
  alarmMs: 8000,
  /** A login that was refused is not tried again for this long, or the server would lock the account. */
  loginMs: 60_000,
  /** A message that is held up for this long is a fault. */
  faultMs: 60_000,
};
export type Pace = typeof PACE;
