'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import type { ReportDay } from '@/lib/model/report';
import { CATEGORY_WORDS } from '@/lib/words/terms';
import { formatDuration, formatTime } from '@/lib/words/time';
import { Figure, Legend } from './figure';
import { COUNTED, LOOKS } from './looks';

/** Beyond this many days a column is a month. */
const MOST_DAYS = 366;
const LABELS = 7;

function byMonth(days: ReportDay[]): ReportDay[] {
  const months = new Map<string, ReportDay>();
  for (const day of days) {
    const sum = months.get(day.day.slice(0, 7));
    if (!sum) months.set(day.day.slice(0, 7), { ...day });
    else for (const key of [...COUNTED, 'unknownMs'] as const) sum[key] += day[key];
  }
  return [...months.values()];
}

export function ByDay({ days }: { days: ReportDay[] }): ReactNode {
  const t = useWords();
  const isMonthly = days.length > MOST_DAYS;
  const columns = isMonthly ? byMonth(days) : days;
  const sumOf = (day: ReportDay): number => day.alarm + day.prealarm + day.fault;
  const highest = Math.max(1, ...columns.map(sumOf));
  const nameOf = ({ day }: ReportDay): string => formatTime(t, day, 'UTC', isMonthly ? 'month' : 'shortDay');
  const every = Math.ceil(columns.length / LABELS);
  const gap = columns.length > 100 ? '' : columns.length > 31 ? 'gap-px' : 'gap-[1%]';
  const title = t(isMonthly ? 'Alarms and faults by month' : 'Alarms and faults by day');
  return (
    <Figure wide title={title}>
      <Legend
        keys={[
          ...COUNTED.map((each): [string, string] => [t(CATEGORY_WORDS[each]), LOOKS[each]]),
          [t('Watchroom not running'), LOOKS.unknown],
        ]}
      />
      <div
        role="img"
        aria-label={title}
        className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-2 text-xs text-muted tabular-nums"
      >
        <div className="flex flex-col justify-between text-right">
          <span>{highest}</span>
          <span>0</span>
        </div>
        <div className={`flex h-36 border-y border-b-edge ${gap}`}>
          {columns.map((day) => (
            <div key={day.day} className={`flex flex-1 flex-col-reverse ${day.unknownMs > 0 ? LOOKS.unknown : ''}`}>
              {COUNTED.map(
                (each) =>
                  day[each] > 0 && (
                    <div
                      key={each}
                      className={`min-h-0.5 ${LOOKS[each]}`}
                      style={{ height: `${(100 * day[each]) / highest}%` }}
                    />
                  ),
              )}
            </div>
          ))}
        </div>
        <div className={`col-start-2 flex overflow-hidden ${gap}`}>
          {columns.map((day, index) => (
            <span key={day.day} className="min-w-0 flex-1 whitespace-nowrap">
              {index % every === 0 && (every === 1 || index + every / 2 < columns.length) && nameOf(day)}
            </span>
          ))}
        </div>
      </div>
      <details className="text-sm print:hidden">
        <summary className="flex min-h-12 cursor-pointer items-center font-semibold text-chosen underline">
          {t('The figures')}
        </summary>
        <table className="w-full text-right tabular-nums">
          <thead>
            <tr className="*:first:text-left">
              {[t('Period'), ...COUNTED.map((each) => t(CATEGORY_WORDS[each])), t('Watchroom not running')].map(
                (heading) => (
                  <th key={heading}>{heading}</th>
                ),
              )}
            </tr>
          </thead>
          <tbody>
            {columns.map((day) => (
              <tr key={day.day} className="border-t">
                <th className="text-left font-normal">{nameOf(day)}</th>
                {COUNTED.map((each) => (
                  <td key={each}>{day[each]}</td>
                ))}
                <td>{day.unknownMs > 0 ? formatDuration(t, day.unknownMs) : '–'}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </details>
    </Figure>
  );
}
