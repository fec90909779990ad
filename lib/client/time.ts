const formats = new Map<string, Intl.DateTimeFormat>();

const STYLES = {
  time: { hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23' },
  day: { weekday: 'long', day: 'numeric', month: 'long', year: 'numeric' },
  shortDay: { day: 'numeric', month: 'short' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

/** Every time is shown in the site's zone, wherever the tablet thinks it is. */
export function formatTime(at: string | number, timeZone: string, style: keyof typeof STYLES = 'time'): string {
  const key = `${timeZone} ${style}`;
  const format = formats.get(key) ?? new Intl.DateTimeFormat('en-GB', { ...STYLES[style], timeZone });
  formats.set(key, format);
  return format.format(new Date(at));
}

/** With its day, unless that is today. */
export function formatMoment(at: string | number, now: number, timeZone: string): string {
  const isToday = formatTime(at, timeZone, 'day') === formatTime(now, timeZone, 'day');
  return `${isToday ? '' : `${formatTime(at, timeZone, 'shortDay')}, `}${formatTime(at, timeZone)}`;
}

export function formatAge(at: string | number, now: number): string {
  const seconds = Math.max(0, Math.floor((now - new Date(at).getTime()) / 1000));
  const [minutes, hours] = [Math.floor(seconds / 60), Math.floor(seconds / 3600)];
  if (minutes < 1) return `${seconds} s`;
  if (minutes < 10) return `${minutes} min ${seconds % 60} s`;
  if (hours < 1) return `${minutes} min`;
  return hours < 48 ? `${hours} h ${minutes % 60} min` : `${Math.floor(hours / 24)} days`;
}
