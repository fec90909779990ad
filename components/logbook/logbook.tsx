'use client';

import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Written } from '@/lib/api/reports';
import { usePages } from '@/lib/client/history';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { Entry } from '@/lib/model/entry';
import { Archived } from '../history/archived';
import { usePanelName } from '../history/entry-line';
import { EntryList } from '../history/entry-list';
import { HistoryFrame } from '../history/history-frame';
import { Toolbar } from '../shell/views';
import { isWhole, More } from '../history/more';
import { PanelSelect } from '../history/panel-select';
import { PeriodFields, usePeriod } from '../history/period';
import { PrintButton, PrintHead } from '../history/print';
import { useUrlQuery } from '../history/url-query';
import { Button } from '../ui/button';
import { Problem } from '../ui/field';
import { Notice } from '../ui/notice';
import { ServiceDialog } from './service-dialog';

const REFRESH_MS = 5000;

function numberOf({ id }: Entry): string {
  return `#${id}`;
}

/** Oldest first, like the paper one. */
export function Logbook(): ReactNode {
  const t = useWords();
  const { may } = useStation();
  const [{ panel, print }, change] = useUrlQuery();
  const { from, to } = usePeriod();
  const panelName = usePanelName()(panel ?? null);
  const [isWriting, setWriting] = useState(false);
  const [written, setWritten] = useState<Written>();
  const pages = usePages('GET /logbook', { query: { from, to, panel } }, REFRESH_MS);
  const entries = pages.data?.pages.flatMap((page) => page.entries) ?? [];
  const head = pages.data?.pages.at(-1)?.head;
  const list = { pages, shown: entries.length };
  async function finish(result: Written): Promise<void> {
    await pages.refetch();
    setWritten(result);
  }
  return (
    <HistoryFrame isLoading={pages.isPending && !pages.failureReason}>
      <PrintHead title={t('Log book')} />
      <p className="hidden px-3 pb-2 font-semibold print:block">
        {t('{what}: {how}', { what: t('Period'), how: `${from ?? '…'} – ${to ?? t('now')}` })} ·{' '}
        {panelName || t('All panels')}
      </p>
      <Toolbar>
        <PeriodFields />
        <PanelSelect className="flex-1 basis-32" value={panel} onChange={(value) => change({ panel: value })} />
        {may('operator') && (
          <Button look="stressed" onClick={() => setWriting(true)}>
            <Plus aria-hidden className="size-5" />
            {t('Add entry')}
          </Button>
        )}
        <PrintButton isReady={isWhole(list)} />
        <p aria-live="polite" className="w-full font-semibold empty:hidden">
          {written &&
            (written.stored
              ? t('Your entry is in the log book, under today.')
              : t('Storage is failing. What you entered waits in memory, and is lost if the station stops first.'))}
        </p>
      </Toolbar>
      <Problem error={pages.failureReason} className="m-3" />
      <Archived upTo={pages.data?.pages[0]?.archivedTo} />
      <EntryList label={t('Log book')} entries={entries} aside={numberOf} />
      {pages.isSuccess && entries.length === 0 && <Notice title={t('No entry matches')} />}
      <More {...list} all={print !== undefined} />
      {head && isWhole(list) && (
        <div className="shrink-0 break-inside-avoid p-3 text-sm text-muted">
          <p>
            {t(
              'Seal of the whole history. With it, “watchroom verify --head” shows whether an entry has been changed since.',
            )}
          </p>
          <code className="wrap-anywhere text-ink">{`${head.id}:${head.hash}`}</code>
          <p className="mt-14 hidden w-2/3 border-t border-ink print:block">
            {t('Inspected by: name, date and signature')}
          </p>
        </div>
      )}
      {isWriting && <ServiceDialog onDone={(result) => void finish(result)} onClose={() => setWriting(false)} />}
    </HistoryFrame>
  );
}
