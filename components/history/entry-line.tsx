'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { Entry } from '@/lib/model/entry';
import { STATION_ID } from '@/lib/model/panel';
import { entrySentence } from '@/lib/words/entry-sentence';
import { entryRemark } from '@/lib/words/entry-words';
import { CATEGORY_COLOURS, CategoryIcon } from '../ui/category';

/** A panel that has left the site file goes by its id. */
export function usePanelName(): (id: string | null) => string {
  const { panel } = useStation();
  return (id) => (id === null || id === STATION_ID ? '' : (panel(id)?.name ?? id));
}

/** An entry as a sentence, with its panel and its remark below. */
export function EntryLine({ entry, panelName }: { entry: Entry; panelName: string }): ReactNode {
  const t = useWords();
  const { kind, category, name, user } = entry;
  const isRaised = kind === 'raised' && category !== null;
  const besides = [
    (kind === 'service' || (name !== null && t.nameOf(name) !== panelName)) && panelName,
    entryRemark(t, entry),
    kind === 'ended' && user && t('after a command by {user}', { user }),
  ].filter(Boolean);
  return (
    <span className="flex min-w-0 flex-1 items-center gap-2.5">
      <span
        className={`grid size-7 shrink-0 place-items-center rounded-md ${isRaised ? `border ${CATEGORY_COLOURS[category]}` : 'text-muted'}`}
      >
        {category && <CategoryIcon category={category} />}
      </span>
      <span className="min-w-0 wrap-anywhere">
        <span className={`leading-5 ${isRaised ? 'font-bold' : ''}`}>{entrySentence(t, entry, panelName)}</span>
        {besides.length > 0 && (
          <span className="block text-sm whitespace-pre-line text-muted">{besides.join(' · ')}</span>
        )}
      </span>
    </span>
  );
}
