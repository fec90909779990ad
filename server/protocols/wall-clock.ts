export type WallClock = Record<'day' | 'month' | 'year' | 'hour' | 'minute' | 'second', number>;

const formats = new Map<string, Intl.DateTimeFormat>();

/** What a clock on the site's wall shows, with the year in two digits. */
export function wallClock(at: Date, timeZone: string): WallClock {
  const two = '2-digit';
  const fields = { day: two, month: two, year: two, hour: two, minute: two, second: two } as const;
  const format = formats.get(timeZone) ?? new Intl.DateTimeFormat('en-GB', { ...fields, hourCycle: 'h23', timeZone });
  formats.set(timeZone, format);
  const parts = format.formatToParts(at).filter(({ type }) => type in fields);
  return Object.fromEntries(parts.map(({ type, value }) => [type, Number(value)])) as WallClock;
}

/** Passes YYYY-MM-DDTHH:mm:ss on, if a clock can show it. */
export function possibleTime(time: string): string | undefined {
  return new Date(`${time}Z`).toJSON() === `${time}.000Z` ? time : undefined;
}
