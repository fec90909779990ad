'use client';

import { useMemo, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { CATEGORY_WORDS } from '@/lib/words/terms';
import { AcknowledgeAll } from '../commands/acknowledge-all';
import { useFocus } from '../shell/focus';
import { Button } from '../ui/button';
import { useLinkedEvent } from './linked-event';
import { NoEvents } from './no-events';
import { ScrollingRows } from './rows';

export function EventList(): ReactNode {
  const t = useWords();
  const { rows } = useStation();
  const { category, narrow } = useFocus();
  useLinkedEvent();
  const shown = useMemo(
    () => rows.filter(({ lead }) => category === undefined || lead.category === category),
    [rows, category],
  );
  return (
    <div className="flex min-h-0 min-w-0 flex-1 flex-col bg-surface">
      <div className="flex h-15 shrink-0 items-center gap-2 border-b bg-sunken px-3">
        <h2 className="flex-1 text-sm/4 font-semibold sm:text-base/5">
          {category
            ? t('Only {category}: {shown, number} of {all, number}', {
                category: t(CATEGORY_WORDS[category]),
                shown: shown.length,
                all: rows.length,
              })
            : t('{count, plural, =0 {Open events} one {# open event} other {# open events, the most urgent first}}', {
                count: rows.length,
              })}
        </h2>
        {category && (
          <Button className="text-sm/4" onClick={() => narrow(undefined)}>
            {t('Show all')}
          </Button>
        )}
        <AcknowledgeAll first={shown.find(({ acknowledged }) => !acknowledged)} />
      </div>
      {shown.length > 0 ? (
        <ScrollingRows key={category} rows={shown} />
      ) : (
        <NoEvents isNarrowed={category !== undefined} />
      )}
    </div>
  );
}
