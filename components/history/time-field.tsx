'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { siteTime } from '@/lib/words/time';
import { KeptInput } from '../ui/kept-input';

interface Props {
  label: string;
  /** A day, a time at the site, or an instant. */
  value: string | undefined;
  onChange: (value: string) => void;
  precision?: 'day' | 'minute' | 'second';
}

/** A day and an optional time, both the site's. The station, not the tablet, works out which instant that is. */
export function TimeField({ label, value = '', onChange, precision = 'minute' }: Props): ReactNode {
  const t = useWords();
  const { timeZone } = useStation().session;
  const isInstant = /T.*(Z|[+-]\d\d:\d\d)$/.test(value) && !Number.isNaN(Date.parse(value));
  const [day = '', time = ''] = (isInstant ? siteTime(value, timeZone) : value).split(/[T ]/);
  const set = (newDay: string, newTime: string): void => onChange(newDay && newTime ? `${newDay}T${newTime}` : newDay);
  return (
    <div className="flex min-w-0 flex-col gap-1 text-sm font-medium text-muted">
      <span aria-hidden>{label}</span>
      <div className="flex gap-1 *:min-w-0 *:px-2">
        <KeptInput type="date" aria-label={label} max="2999-12-31" value={day} onValue={(typed) => set(typed, time)} />
        {precision !== 'day' && (
          <KeptInput
            type="time"
            aria-label={t('{label}, time', { label })}
            step={precision === 'second' ? 1 : 60}
            disabled={!day}
            value={time.slice(0, precision === 'second' ? 8 : 5)}
            onValue={(typed) => set(day, typed)}
          />
        )}
      </div>
    </div>
  );
}
