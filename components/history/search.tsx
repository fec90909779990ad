'use client';

import { Download, ListFilter } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';

import { useEntries } from '@/lib/client/history';
import { useWords } from '@/lib/client/language';
import { SEARCH_LIMITS } from '@/lib/model/limits';

import { Button } from '../ui/button';
import { Problem } from '../ui/field';
import { KeptInput } from '../ui/kept-input';
import { Notice } from '../ui/notice';
import { Archived } from './archived';
import { EntryList } from './entry-list';
import { ExportDialog } from './export-dialog';
import { Filters } from './filters';
import { HistoryFrame } from './history-frame';
import { Toolbar } from '../shell/views';
import { More } from './more';
import { useUrlQuery } from './url-query';

const FILTERS = ['from', 'to', 'panel', 'address', 'category', 'kind', 'user', 'event', 'routine'];

export function Search(): ReactNode {
  const t = useWords();
  const [query, change] = useUrlQuery();
  const filter = useMemo(
    () => ({
      ...Object.fromEntries([...FILTERS, 'q'].map((key) => [key, query[key]])),
      routine: query.routine ?? 'false',
    }),
    [query],
  );
  const count = FILTERS.filter((key) => query[key]).length;
  const [isOpen, setOpen] = useState(false);
  const [isExporting, setExporting] = useState(false);
  const { entries, pages, problem } = useEntries(filter);
  return (
    <HistoryFrame isLoading={pages.isPending && !problem}>
      <Toolbar>
        <KeptInput
          type="search"
          aria-label={t('Search the history')}
          placeholder={t('Search the history')}
          maxLength={SEARCH_LIMITS.characters}
          className="min-w-0 flex-1 basis-56 placeholder:text-muted"
          value={query.q ?? ''}
          onValue={(q) => change({ q })}
        />
        <Button look={count > 0 ? 'stressed' : 'plain'} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <ListFilter aria-hidden className="size-5" />
          {t('{count, plural, =0 {Filter} one {# filter} other {# filters}}', { count })}
        </Button>
        {count > 0 && (
          <Button onClick={() => change(Object.fromEntries(FILTERS.map((key) => [key, undefined])))}>
            {t('Clear')}
          </Button>
        )}
        <Button onClick={() => setExporting(true)}>
          <Download aria-hidden className="size-5" />
          {t('Export')}
        </Button>
      </Toolbar>
      {isOpen && <Filters />}
      <Problem error={problem} className="m-3" />
      <EntryList label={t('History')} entries={entries} />
      {pages.isSuccess && entries.length === 0 && <Notice title={t('No entry matches')} />}
      <More pages={pages} shown={entries.length} />
      {!pages.hasNextPage && <Archived upTo={pages.data?.pages[0]?.archivedTo} />}
      {isExporting && <ExportDialog filter={filter} onClose={() => setExporting(false)} />}
    </HistoryFrame>
  );
}
