'use client';

import type { ReactNode } from 'react';
import { useRead } from '@/lib/client/history';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { Report } from '@/lib/model/report';
import { VERDICT_WORDS } from '@/lib/words/entry-words';
import { CATEGORY_WORDS } from '@/lib/words/terms';
import { formatDateTime, formatDuration } from '@/lib/words/time';
import { HistoryFrame } from '../history/history-frame';
import { Toolbar } from '../shell/views';
import { PeriodFields, usePeriod } from '../history/period';
import { PrintButton, PrintHead } from '../history/print';
import { CategoryBadge } from '../ui/category';
import { Problem } from '../ui/field';
import { Notice } from '../ui/notice';
import { optionsOf } from '../ui/select';
import { Availabilities } from './availability';
import { ByDay } from './by-day';
import { Bars, Figure } from './figure';
import { COUNTED, LOOKS } from './looks';
import { Rankings } from './rankings';
import { Response } from './response';

/** A report over years takes a while. */
const REPORT_MS = 120_000;

export function Reports(): ReactNode {
  const t = useWords();
  const { data: report, failureReason } = useRead('GET /reports', { query: usePeriod() }, { timeoutMs: REPORT_MS });
  const isLoading = !report && !failureReason;
  return (
    <HistoryFrame isLoading={isLoading}>
      <PrintHead title={t('Report')} />
      <Toolbar>
        <PeriodFields />
        <span className="flex-1" />
        <PrintButton isReady={report !== undefined} />
      </Toolbar>
      <Problem error={failureReason} className="m-3" />
      {isLoading && <Notice title={t('Working it out …')} />}
      {report &&
        (report.from === report.to ? (
          <Notice title={t('The history has nothing of this period')} />
        ) : (
          <Figures report={report} />
        ))}
    </HistoryFrame>
  );
}

function Figures({ report }: { report: Report }): ReactNode {
  const t = useWords();
  const { timeZone } = useStation().session;
  const { from, to, beginsBeforeHistory, unknownMs, totals, incidents, acknowledgeTimes } = report;
  const verdicts = optionsOf(t, { ...VERDICT_WORDS, unclassified: 'Not classified' }).map(([verdict, label]) => ({
    verdict,
    label,
    count: incidents[verdict],
  }));
  return (
    <div className="grid shrink-0 gap-3 p-3 md:grid-cols-2 print:grid-cols-2">
      <div className="col-span-full">
        <h2 className="text-lg font-bold">{`${formatDateTime(t, from, timeZone)} – ${formatDateTime(t, to, timeZone)}`}</h2>
        <p className="text-muted">
          {beginsBeforeHistory && t('The history goes back no further.')}{' '}
          {unknownMs > 0 &&
            t('Watchroom was not running for {time}, and knows nothing of that time.', {
              time: formatDuration(t, unknownMs),
            })}
        </p>
      </div>
      <ul aria-label={t('Totals')} className="col-span-full grid gap-3 sm:grid-cols-3">
        {COUNTED.map((category) => (
          <li key={category} className="flex items-center gap-3 rounded-xl border p-3">
            <CategoryBadge category={category} />
            <span className="flex-1 font-semibold">{t(CATEGORY_WORDS[category])}</span>
            <b className="text-2xl tabular-nums">{totals[category].toLocaleString(t.locale)}</b>
          </li>
        ))}
      </ul>
      <ByDay days={report.days} />
      <Response category="alarm" times={acknowledgeTimes.alarm} />
      <Response category="fault" times={acknowledgeTimes.fault} />
      {totals.prealarm > 0 && <Response category="prealarm" times={acknowledgeTimes.prealarm} />}
      <Figure title={t('Incidents')}>
        <Bars
          bars={verdicts
            .filter(({ count }) => count > 0)
            .map(({ verdict, label, count }) => ({
              label,
              parts: [[count, LOOKS.plain]],
              words: count.toLocaleString(t.locale),
              href: `/history/incidents/?verdict=${verdict}&from=${from}&to=${to}`,
            }))}
        />
      </Figure>
      <Rankings report={report} />
      <Availabilities all={report.availability} />
    </div>
  );
}
