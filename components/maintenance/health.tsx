'use client';

import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ask } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { HEALTH_WEEKS, type Health } from '@/lib/model/maintenance';
import { pointKey } from '@/lib/model/point';
import type { Phrase } from '@/lib/words/words';
import { PanelSelect } from '../history/panel-select';
import { PrintButton, PrintHead } from '../history/print';
import { useUrlQuery } from '../history/url-query';
import { Toolbar } from '../shell/views';
import { Choice } from '../ui/choice';
import { Problem } from '../ui/field';
import { Notice } from '../ui/notice';
import { Since } from '../ui/time';
import { MaintenanceFrame } from './maintenance-frame';

const FETCH_MS = 60_000;
const CONCERN_WORDS: Record<Health['concerns'][0], Phrase> = {
  drift: 'Drift reports: {drifts}',
  'false-alarms': 'False alarms: {falseAlarms}',
  faults: 'Faults: {faults}',
  high: 'High for its level',
  rising: 'Rising',
};

export function DetectorHealth(): ReactNode {
  const t = useWords();
  const [{ panel, show = 'concerns' }, change] = useUrlQuery();
  const { data, error, isPending } = useQuery({
    queryKey: ['health', panel],
    queryFn: () => ask('GET /detector-health', { query: { panel }, timeoutMs: FETCH_MS }),
  });
  const { detectors = [], total = 0 } = data ?? {};
  const concerning = detectors.filter(({ concerns }) => concerns.length > 0);
  const shown = show === 'all' ? detectors : concerning;
  return (
    <MaintenanceFrame isLoading={isPending}>
      <Toolbar>
        <PanelSelect
          isCompact
          value={panel}
          onChange={(id) => change({ panel: id || undefined })}
          className="flex-1 basis-40"
        />
        <Choice
          label={t('Detectors')}
          isCompact
          options={[
            { value: 'concerns', words: t('To look at: {count, number}', { count: concerning.length }) },
            { value: 'all', words: t('All: {count, number}', { count: total }) },
          ]}
          chosen={show}
          onChoose={(value) => change({ show: value })}
        />
        <PrintButton isReady={data !== undefined} />
      </Toolbar>
      <PrintHead title={t('Detector health')} />
      <Problem error={error} className="m-3" />
      <p className="border-b px-3 py-1.5 text-sm text-muted">
        {t('Counts and trends are of the last {weeks} weeks.', { weeks: HEALTH_WEEKS })}
      </p>
      {data && shown.length === 0 && <Notice title={t('No detector stands out')} />}
      <ul aria-label={t('Detectors')}>
        {shown.map((each) => (
          <Detector key={pointKey(each)} {...each} />
        ))}
      </ul>
      {show === 'all' && total > detectors.length && <p className="p-3">{t('Choose a panel to see the others.')}</p>}
    </MaintenanceFrame>
  );
}

function Detector({
  panel,
  address,
  name,
  concerns,
  isDrifting,
  value,
  level,
  usual,
  trend,
  testedAt,
  ...counts
}: Health): ReactNode {
  const t = useWords();
  return (
    <li className="grid break-inside-avoid items-center gap-x-4 gap-y-1 border-b px-3 py-2 text-sm wrap-anywhere md:grid-cols-3 print:grid-cols-3">
      <div className="text-muted">
        <h2 className="text-base/5 font-bold text-ink">{t.nameOf(name)}</h2>
        {useStation().panel(panel)?.name} · {address} ·{' '}
        {testedAt ? <Since at={testedAt} phrase="Last tested: {time}" /> : t('Not tested yet')}
      </div>
      <div className="flex flex-wrap gap-1">
        {concerns.map((concern) => (
          <b key={concern} className="rounded border border-caution-edge bg-caution-soft px-1.5 py-0.5">
            {concern === 'drift' && isDrifting ? t('Drifting now') : t(CONCERN_WORDS[concern], counts)}
          </b>
        ))}
      </div>
      {value !== null && (
        <div className="flex items-center gap-3">
          <p className="flex-1">
            <b className="block">{t('Analog value {reading}', { reading: value })}</b>
            {level !== null && t('Level {level}, usually {usual}', { level, usual: usual ?? value })}
          </p>
          <Trend values={trend} usual={usual} />
        </div>
      )}
    </li>
  );
}

/** From zero, so that a small wobble looks small. The dashed line is the usual value at the detector's level. */
function Trend({ values, usual }: { values: Health['trend']; usual: number | null }): ReactNode {
  const t = useWords();
  const known = values.flatMap((value, week) => (value === null ? [] : { value, week }));
  const [first, last] = [known[0], known.at(-1)];
  if (!first || !last || first === last) return null;
  const top = Math.max(1, usual ?? 0, ...known.map(({ value }) => value));
  const y = (value: number): number => 34 - (32 * value) / top;
  return (
    <svg
      role="img"
      aria-label={t('From {first} to {last}', { first: first.value, last: last.value })}
      viewBox="0 0 104 36"
      className="h-9 w-26 shrink-0 fill-none"
    >
      {usual !== null && <path d={`M0 ${y(usual)}H104`} strokeDasharray="3 3" className="stroke-edge" />}
      <polyline
        points={known.map(({ value, week }) => `${2 + (100 * week) / (values.length - 1)},${y(value)}`).join(' ')}
        strokeWidth={2}
        className="stroke-ink"
      />
    </svg>
  );
}
