'use client';

import { History } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { useRead } from '@/lib/client/history';
import { useWords } from '@/lib/client/language';
import { localEvent } from '@/lib/client/localise';
import { useStation } from '@/lib/client/station';
import type { Board, PastPanel } from '@/lib/model/board';
import { isPanelsWord } from '@/lib/model/event';
import { rowsOf } from '@/lib/model/rows';
import { STATUS_WORDS } from '@/lib/words/terms';
import { formatDateTime, siteTime } from '@/lib/words/time';
import { ScrollingList } from '../events/rows';
import { HistoryFrame } from '../history/history-frame';
import { Toolbar } from '../shell/views';
import { TimeField } from '../history/time-field';
import { useUrlQuery } from '../history/url-query';
import { PageLink } from '../shell/page-link';
import { Button, buttonLook } from '../ui/button';
import { Problem } from '../ui/field';
import { Notice } from '../ui/notice';
import { PastRow } from './past-row';
import { StepEntry, Steps } from './steps';

/** What was open at a past moment. Nothing here flashes, sounds or takes a command, and the live bar stays above it. */
export function PastBoard(): ReactNode {
  const t = useWords();
  const { session, now } = useStation();
  const [{ at, entry, incident }, change] = useUrlQuery();
  const isChosen = !!(at ?? entry);
  const { data: board, failureReason } = useRead('GET /history/board', { query: { at, entry } }, { enabled: isChosen });
  const pick = (time: string): void => change({ at: time, entry: undefined, incident: undefined });
  const shownEntry = entry ?? (board && 'entry' in board ? board.entry : undefined);
  return (
    <HistoryFrame isLoading={isChosen && !board && !failureReason}>
      <Toolbar>
        <TimeField label={t('Moment')} precision="second" value={at ?? board?.at ?? undefined} onChange={pick} />
        <Steps
          entry={shownEntry}
          isAtEntry={entry !== undefined}
          incident={incident}
          onStep={(id) => change({ entry: id, at: undefined })}
        />
        {incident && (
          <PageLink href={`/history/incidents/?id=${encodeURIComponent(incident)}`} className={buttonLook()}>
            {t('Its incident')}
          </PageLink>
        )}
      </Toolbar>
      <Problem error={failureReason} className="m-3" />
      {!isChosen && (
        <Notice title={t('Pick a moment to see what was open then')}>
          <Button onClick={() => pick(siteTime(now(), session.timeZone))}>{t('Begin just now')}</Button>
        </Notice>
      )}
      {board && (
        <section
          aria-label={t('The past')}
          className="m-2 flex min-h-72 flex-1 flex-col overflow-hidden rounded-xl border-3 border-dashed border-chosen"
        >
          <h2 className="flex items-center gap-3 bg-chosen px-3 py-1.5 text-surface sm:text-lg">
            <History aria-hidden className="size-6 shrink-0" />
            <span>
              <b className="uppercase">{t('The past')}</b> · {board.at && formatDateTime(t, board.at, session.timeZone)}
            </span>
          </h2>
          {entry && <StepEntry id={entry} />}
          {board.coverage === 'before-history' ? (
            <Notice title={t('The history does not go back that far')}>
              {board.keptFrom &&
                t('It begins on {time}.', { time: formatDateTime(t, board.keptFrom, session.timeZone) })}
            </Notice>
          ) : (
            <Then board={board} />
          )}
        </section>
      )}
    </HistoryFrame>
  );
}

function Then({ board }: { board: Extract<Board, { events: unknown }> }): ReactNode {
  const t = useWords();
  const { timeZone } = useStation().session;
  const rows = useMemo(() => rowsOf(board.events.map((event) => localEvent(t, event))), [board, t]);
  const isRunning = board.coverage === 'running';
  const panelOf = (id: string): PastPanel | undefined => board.panels.find((panel) => panel.id === id);
  const doubts =
    board.coverage === 'not-running'
      ? [
          t('Watchroom had not been running since {time}, so nothing is known of this moment.', {
            time: formatDateTime(t, board.since, timeZone),
          }),
        ]
      : [
          ...board.panels.flatMap(({ name, status }) =>
            status === 'online'
              ? []
              : t('{what}: {how}', {
                  what: t.nameOf(name),
                  how: t(status === 'unknown' ? 'Not known' : STATUS_WORDS[status]),
                }),
          ),
        ];
  const isComplete =
    board.panels.length > 0 &&
    doubts.length === 0 &&
    !board.events.some(({ state, active }) => active && state === 'sync-fault');
  return (
    <>
      {doubts.length > 0 && (
        <p className="hatched border-b bg-caution-soft px-3 py-1.5 font-semibold">{doubts.join(' · ')}</p>
      )}
      {rows.length === 0 ? (
        <Notice
          title={t(isComplete ? 'Nothing was open, and every panel was reporting' : 'What was open is not known')}
        />
      ) : (
        <ScrollingList label={t('Events that were open')} rows={rows}>
          {(row) => {
            const panel = panelOf(row.lead.panel);
            return (
              <PastRow
                row={row}
                panelName={t.nameOf(panel?.name ?? '')}
                isStale={!isRunning || (isPanelsWord(row.lead) && panel?.status !== 'online')}
              />
            );
          }}
        </ScrollingList>
      )}
    </>
  );
}
