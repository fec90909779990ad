'use client';

import type { ReactNode } from 'react';
import { useStation } from '@/lib/client/station';
import { PointSheet } from '../process-image/point-sheet';
import { useFocus } from '../shell/focus';
import { Button } from '../ui/button';
import { CATEGORY_WORDS } from '../words';
import { NoEvents } from './no-events';
import { Rows } from './rows';

export function EventList(): ReactNode {
  const { rows } = useStation();
  const { category, narrow, place } = useFocus();
  const shown = rows.filter(({ lead }) => category === undefined || lead.category === category);
  return (
    <>
      <div className="flex min-w-0 flex-1 flex-col overflow-y-auto">
        {category && (
          <div className="flex items-center justify-between border-b border-slate-300 px-3 py-2">
            <p>
              Only <b>{CATEGORY_WORDS[category]}</b>: {shown.length} of {rows.length}
            </p>
            <Button onClick={() => narrow(undefined)}>Show all</Button>
          </div>
        )}
        {rows.length > 0 ? <Rows rows={shown} /> : <NoEvents />}
      </div>
      {place && <PointSheet place={place} />}
    </>
  );
}
