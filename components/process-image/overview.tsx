'use client';

import type { ReactNode } from 'react';
import { useStation } from '@/lib/client/station';
import { isLink } from '@/lib/model/panel';
import { NoEvents } from '../events/no-events';
import { Rows } from '../events/rows';
import { useFocus } from '../shell/focus';
import { PanelCard } from './panel-card';
import { PointSheet } from './point-sheet';

export function Overview(): ReactNode {
  const { panels, rows } = useStation();
  const { place } = useFocus();
  return (
    <>
      <div className="flex min-w-0 flex-1 flex-col gap-3 overflow-y-auto p-3">
        {panels
          .filter((panel) => !isLink(panel))
          .map((panel) => (
            <PanelCard key={panel.id} panel={panel} />
          ))}
      </div>
      {place ? (
        <PointSheet place={place} />
      ) : (
        <aside
          aria-label="Events"
          className="hidden w-80 shrink-0 flex-col overflow-y-auto border-l border-slate-300 bg-white md:flex"
        >
          {rows.length > 0 ? (
            <Rows rows={rows} narrow />
          ) : (
            <NoEvents>Tap a zone or a section to see it, or to switch it.</NoEvents>
          )}
        </aside>
      )}
    </>
  );
}
