'use client';

import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { usePages } from '@/lib/client/history';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { Incident } from '@/lib/model/incident';
import { VERDICT_WORDS } from '@/lib/words/entry-words';
import { formatDateTime } from '@/lib/words/time';
import { usePanelName } from '../history/entry-line';
import { HistoryFrame } from '../history/history-frame';
import { Toolbar } from '../shell/views';
import { More } from '../history/more';
import { TimeField } from '../history/time-field';
import { useUrlQuery } from '../history/url-query';
import { PageLink } from '../shell/page-link';
import { CategoryBadge } from '../ui/category';
import { Problem } from '../ui/field';
import { Notice } from '../ui/notice';
import { optionsOf, Select } from '../ui/select';
import { acknowledgedWords, lastedWords, verdictWords } from './incident-words';
import { Story } from './story';

const REFRESH_MS = 3000;

export function Incidents(): ReactNode {
  const [{ id, event }] = useUrlQuery();
  if (id) return <Story key={id} route="GET /incidents/:id" params={{ id }} />;
  return event ? <Story key={event} route="GET /events/:id/incident" params={{ id: event }} /> : <IncidentList />;
}

function IncidentList(): ReactNode {
  const t = useWords();
  const [{ from, to, verdict }, change] = useUrlQuery();
  const pages = usePages('GET /incidents', { query: { from, to, verdict } }, REFRESH_MS);
  const incidents = pages.data?.pages.flatMap((page) => page.incidents) ?? [];
  return (
    <HistoryFrame isLoading={pages.isPending && !pages.failureReason}>
      <Toolbar>
        <TimeField label={t('From')} precision="day" value={from} onChange={(day) => change({ from: day })} />
        <TimeField label={t('Up to')} precision="day" value={to} onChange={(day) => change({ to: day })} />
        <Select
          label={t('Classified as')}
          options={[['', t('Any')], ['unclassified', t('Not classified')], ...optionsOf(t, VERDICT_WORDS)]}
          value={verdict}
          onChange={(value) => change({ verdict: value })}
        />
      </Toolbar>
      <Problem error={pages.failureReason} className="m-3" />
      <ol aria-label={t('Incidents')} className="shrink-0">
        {incidents.map((incident) => (
          <li key={incident.id} className="border-b">
            <IncidentLink incident={incident} />
          </li>
        ))}
      </ol>
      {pages.isSuccess && incidents.length === 0 && (
        <Notice title={t('No incident matches')}>
          {t('Alarms that belong together are listed here as one incident.')}
        </Notice>
      )}
      <More pages={pages} shown={incidents.length} />
    </HistoryFrame>
  );
}

function IncidentLink({ incident }: { incident: Incident }): ReactNode {
  const t = useWords();
  const { timeZone } = useStation().session;
  const panelName = usePanelName();
  const { id, category, first, startedAt, points, classification } = incident;
  return (
    <PageLink href={`/history/incidents/?id=${id}`} className="flex items-center gap-3 px-3 py-2">
      <CategoryBadge category={category} />
      <span className="grid min-w-0 flex-1 items-center gap-x-4 text-sm wrap-anywhere text-muted *:flex *:flex-col md:grid-cols-[5fr_4fr_3fr]">
        <span>
          <span className="text-base font-bold text-ink">{t.nameOf(first.name)}</span>
          {formatDateTime(t, startedAt, timeZone)} · {panelName(first.panel)}
        </span>
        <span>
          <span>{acknowledgedWords(t, incident)}</span>
          {lastedWords(t, incident)} ·{' '}
          {t('{count, plural, =0 {Nothing found} one {# point} other {# points}}', { count: Math.max(1, points) })}
        </span>
        <span className={classification ? 'text-base font-semibold text-ink' : ''}>{verdictWords(t, incident)}</span>
      </span>
      <ChevronRight aria-hidden className="size-5 shrink-0 text-muted" />
    </PageLink>
  );
}
