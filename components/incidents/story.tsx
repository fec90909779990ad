'use client';

import { MessageSquarePlus, StepForward, Tag } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { IncidentStory, Milestone, TimelineEntry } from '@/lib/api/incidents';
import { usePages } from '@/lib/client/history';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { pointKey } from '@/lib/model/point';
import { stateWords } from '@/lib/words/terms';
import { formatDateTime, formatDuration } from '@/lib/words/time';
import type { Phrase } from '@/lib/words/words';
import { usePanelName } from '../history/entry-line';
import { EntryList } from '../history/entry-list';
import { HistoryFrame } from '../history/history-frame';
import { Toolbar } from '../shell/views';
import { isWhole, More } from '../history/more';
import { PrintButton, PrintHead } from '../history/print';
import { useUrlQuery } from '../history/url-query';
import { useFocus } from '../shell/focus';
import { PageLink } from '../shell/page-link';
import { Button, buttonLook } from '../ui/button';
import { Facts } from '../ui/facts';
import { Problem } from '../ui/field';
import { ClassifyDialog } from './classify-dialog';
import { acknowledgedWords, lastedWords, verdictWords } from './incident-words';

const REFRESH_MS = 1500;
/** The timeline has the rest. */
const SPREAD_SHOWN = 12;

const MILESTONE_WORDS: Record<Milestone, Phrase> = {
  detection: 'First detection',
  spread: 'Spread',
  return: 'Came back',
  acknowledged: 'First acknowledgement',
  over: 'Over',
};

interface Props {
  route: 'GET /incidents/:id' | 'GET /events/:id/incident';
  params: { id: string };
}

/** One incident from its first detection to its end. It prints as its report. */
export function Story({ route, params }: Props): ReactNode {
  const t = useWords();
  const { may } = useStation();
  const { openNotes } = useFocus();
  const [query] = useUrlQuery();
  const [isClassifying, setClassifying] = useState(false);
  const pages = usePages(route, { params }, REFRESH_MS);
  const story = pages.data?.pages[0];
  const problem = <Problem error={pages.failureReason} className="m-3" />;
  if (!story) return <HistoryFrame isLoading={!pages.failureReason}>{problem}</HistoryFrame>;

  const { incident } = story;
  const { id, first, category } = incident;
  const timeline = pages.data?.pages.flatMap((page) => page.timeline) ?? [];
  const list = { pages, shown: timeline.length };
  const aside = ({ milestone, afterMs }: TimelineEntry): string =>
    [milestone && t(MILESTONE_WORDS[milestone]), `+${formatDuration(t, afterMs)}`].filter(Boolean).join(' · ');
  return (
    <HistoryFrame isLoading={false}>
      <PrintHead title={t('Incident report')} />
      <Toolbar>
        {may('operator') && (
          <>
            <Button look={incident.classification ? 'plain' : 'stressed'} onClick={() => setClassifying(true)}>
              <Tag aria-hidden className="size-5" />
              {t('Classify')}
            </Button>
            <Button onClick={() => openNotes({ ...first, id: first.event, name: t.nameOf(first.name), category })}>
              <MessageSquarePlus aria-hidden className="size-5" />
              {t('Add note')}
            </Button>
          </>
        )}
        <PageLink href={`/history/board/?incident=${id}&entry=${id}`} className={buttonLook()}>
          <StepForward aria-hidden className="size-5" />
          {t('Step through it')}
        </PageLink>
        <PrintButton isReady={isWhole(list)} />
      </Toolbar>
      {problem}
      <Summary {...story} />
      <EntryList label={t('Timeline')} entries={timeline} aside={aside} incident={id} />
      <More {...list} all={query.print !== undefined} />
      {isClassifying && (
        <ClassifyDialog
          key={id}
          incident={incident}
          onDone={() => pages.refetch()}
          onClose={() => setClassifying(false)}
        />
      )}
    </HistoryFrame>
  );
}

function Summary({ incident, spread }: IncidentStory): ReactNode {
  const t = useWords();
  const { timeZone } = useStation().session;
  const panelName = usePanelName();
  const { id, first, category, startedAt, points, classification } = incident;
  return (
    <div className="grid shrink-0 gap-x-8 gap-y-3 border-b p-3 lg:grid-cols-[3fr_2fr]">
      <div>
        <h2 className="mb-2 text-xl font-bold wrap-anywhere">
          {t('Incident {id}: {place}', { id, place: t.nameOf(first.name) })}
        </h2>
        <Facts
          facts={[
            [
              t('First detection'),
              `${formatDateTime(t, startedAt, timeZone)} · ${stateWords(t, { ...first, category })}`,
            ],
            [t('Where'), `${panelName(first.panel)} · ${first.address}`],
            [t('Response'), `${acknowledgedWords(t, incident)} · ${lastedWords(t, incident)}`],
            [
              t('Classified as'),
              [verdictWords(t, incident), classification?.remark, classification?.user].filter(Boolean).join(' · '),
            ],
          ]}
        />
      </div>
      <div>
        <h3 className="caption mb-1 lg:mt-2">{t('Order of detection')}</h3>
        <ol aria-label={t('Order of detection')} className="list-decimal pl-7">
          {spread.slice(0, SPREAD_SHOWN).map(({ panel, address, name, afterMs }) => (
            <li key={pointKey({ panel, address })} className="wrap-anywhere">
              {t.nameOf(name)}{' '}
              <span className="text-sm whitespace-nowrap text-muted">+{formatDuration(t, afterMs)}</span>
            </li>
          ))}
        </ol>
        {points > SPREAD_SHOWN && (
          <p className="text-sm text-muted">{t('And {count, number} more', { count: points - SPREAD_SHOWN })}</p>
        )}
      </div>
    </div>
  );
}
