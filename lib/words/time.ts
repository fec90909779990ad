import type { Words } from './words';

const HOUR_MS = 3_600_000;
const formats = new Map<string, Intl.DateTimeFormat>();

const STYLES = {
  time: { hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23' },
  day: { weekday: 'long', day: 'numeric', month: 'long', year: 'numeric' },
  shortDay: { day: 'numeric', month: 'short' },
  date: { day: 'numeric', month: 'short', year: 'numeric' },
  month: { month: 'short', year: 'numeric' },
  year: { year: 'numeric' },
  offset: { timeZoneName: 'shortOffset' },
  sortable: { dateStyle: 'short', timeStyle: 'medium' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

/** Every time is shown in the site's zone, wherever the tablet thinks it is. */
export function formatTime(
  { locale }: Pick<Words, 'locale'>,
  at: string | number,
  timeZone: string,
  style: keyof typeof STYLES = 'time',
): string {
  const key = `${locale} ${timeZone} ${style}`;
  const format = formats.get(key) ?? new Intl.DateTimeFormat(locale, { ...STYLES[style], timeZone });
  formats.set(key, format);
  return format.format(new Date(at));
}

/** The time of day. In the hour that comes twice in autumn it says which: "02:30:00 GMT+2". */
export function formatClock(t: Words, at: string | number, timeZone: string): string {
  const time = formatTime(t, at, timeZone);
  const comesTwice = [-HOUR_MS, HOUR_MS].some(
    (shift) => formatTime(t, new Date(at).getTime() + shift, timeZone) === time,
  );
  return comesTwice ? `${time} ${formatTime(t, at, timeZone, 'offset').split(' ').at(-1)}` : time;
}

export function formatDateTime(t: Words, at: string | number, timeZone: string): string {
  return `${formatTime(t, at, timeZone, 'date')}, ${formatClock(t, at, timeZone)}`;
}

/** With its day unless that is today, and its year unless that is this one. */
export function formatMoment(t: Words, at: string | number, now: number, timeZone: string): string {
  const isThis = (unit: 'date' | 'year'): boolean =>
    formatTime(t, at, timeZone, unit) === formatTime(t, now, timeZone, unit);
  if (isThis('date')) return formatClock(t, at, timeZone);
  return `${formatTime(t, at, timeZone, isThis('year') ? 'shortDay' : 'date')}, ${formatClock(t, at, timeZone)}`;
}

/** As a filter takes it: 2026-03-29T14:30:00. Swedish happens to write dates that way. */
export function siteTime(at: string | number, timeZone: string): string {
  return formatTime({ locale: 'sv-SE' }, at, timeZone, 'sortable').replace(' ', 'T');
}

export function formatDuration(t: Words, ms: number): string {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  const [minutes, hours] = [Math.floor(seconds / 60), Math.floor(seconds / 3600)];
  if (minutes < 1) return t('{seconds} s', { seconds });
  if (minutes < 10 && seconds % 60 > 0) return t('{minutes} min {seconds} s', { minutes, seconds: seconds % 60 });
  if (hours < 1) return t('{minutes} min', { minutes });
  if (hours < 48)
    return t(minutes % 60 > 0 ? '{hours} h {minutes} min' : '{hours} h', { hours, minutes: minutes % 60 });
  return t('{days} days', { days: Math.floor(hours / 24) });
}
