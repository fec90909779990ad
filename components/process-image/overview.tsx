'use client';

import type { ReactNode } from 'react';
import { useStation } from '@/lib/client/station';
import { isLink } from '@/lib/model/panel';
import { NoEvents } from '../events/no-events';
import { Rows } from '../events/rows';
import { useFocus } from '../shell/focus';
import { PanelCard } from './panel-card';
import { PanelIndex } from './panel-index';
import { PointSheet } from './point-sheet';

export function Overview(): ReactNode {
  const { panels, rows } = useStation();
  const { place } = useFocus();
  const units = panels.filter((panel) => !isLink(panel));
  return (
    <>
      <div className="flex min-w-0 flex-1 flex-col">
        {units.length > 1 && <PanelIndex panels={units} />}
        <div className="mt-1.5 flex flex-col gap-3 overflow-y-auto px-3 pb-3">
          {units.map((panel) => (
            <PanelCard key={panel.id} panel={panel} />
          ))}
        </div>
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
