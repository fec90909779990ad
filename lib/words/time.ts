import type { Words } from './words';

const formats = new Map<string, Intl.DateTimeFormat>();

const STYLES = {
  time: { hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23' },
  day: { weekday: 'long', day: 'numeric', month: 'long', year: 'numeric' },
  shortDay: { day: 'numeric', month: 'short' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

/** Every time is shown in the site's zone, wherever the tablet thinks it is. */
export function formatTime(
  { locale }: Words,
  at: string | number,
  timeZone: string,
  style: keyof typeof STYLES = 'time',
): string {
  const key = `${locale} ${timeZone} ${style}`;
  const format = formats.get(key) ?? new Intl.DateTimeFormat(locale, { ...STYLES[style], timeZone });
  formats.set(key, format);
  return format.format(new Date(at));
}

/** With its day, unless that is today. */
export function formatMoment(t: Words, at: string | number, now: number, timeZone: string): string {
  const isToday = formatTime(t, at, timeZone, 'day') === formatTime(t, now, timeZone, 'day');
  return `${isToday ? '' : `${formatTime(t, at, timeZone, 'shortDay')}, `}${formatTime(t, at, timeZone)}`;
}

export function formatDuration(t: Words, ms: number): string {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  const [minutes, hours] = [Math.floor(seconds / 60), Math.floor(seconds / 3600)];
  if (minutes < 1) return t('{seconds} s', { seconds });
  if (minutes < 10) return t('{minutes} min {seconds} s', { minutes, seconds: seconds % 60 });
  if (hours < 1) return t('{minutes} min', { minutes });
  if (hours < 48) return t('{hours} h {minutes} min', { hours, minutes: minutes % 60 });
  return t('{days} days', { days: Math.floor(hours / 24) });
}
