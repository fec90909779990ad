'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { siteTime } from '@/lib/words/time';
import { Select } from '../ui/select';
import { TimeField } from './time-field';
import { useUrlQuery } from './url-query';

const DAY_MS = 86_400_000;
const USUAL_DAYS = 30;

/** The site's day on which the last `days` days began. */
function useFirstDay(): (days: number) => string {
  const { now, session } = useStation();
  const today = Date.parse(siteTime(now(), session.timeZone).slice(0, 10));
  return (days) => new Date(today - (days - 1) * DAY_MS).toISOString().slice(0, 10);
}

/** The period in the URL, or else the last 30 days. */
export function usePeriod(): { from: string | undefined; to: string | undefined } {
  const [{ from, to }] = useUrlQuery();
  const firstDay = useFirstDay();
  return { from: from ?? (to ? undefined : firstDay(USUAL_DAYS)), to };
}

export function PeriodFields(): ReactNode {
  const t = useWords();
  const [, change] = useUrlQuery();
  const { from, to } = usePeriod();
  const firstDay = useFirstDay();
  const presets = [1, 7, USUAL_DAYS, 90, 365].map((days): [string, string] => [
    firstDay(days),
    t('{days, plural, one {Today} other {Last # days}}', { days }),
  ]);
  const isPreset = !to && presets.some(([day]) => day === from);
  return (
    <>
      <Select
        label={t('Period')}
        options={isPreset ? presets : [...presets, ['', t('Other')]]}
        value={isPreset ? from : ''}
        onChange={(day) => day && change({ from: day, to: undefined })}
      />
      <TimeField label={t('From')} precision="day" value={from} onChange={(day) => change({ from: day })} />
      <TimeField label={t('Up to')} precision="day" value={to} onChange={(day) => change({ to: day }, { from })} />
    </>
  );
}
