'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { isLink } from '@/lib/model/panel';
import { NoEvents } from '../events/no-events';
import { ScrollingRows } from '../events/rows';
import { useFocus } from '../shell/focus';
import { PANE } from './pane';
import { PanelCard } from './panel-card';
import { PanelIndex } from './panel-index';

export function Overview(): ReactNode {
  const t = useWords();
  const { panels, rows } = useStation();
  const { chosen } = useFocus();
  const units = panels.filter((panel) => !isLink(panel));
  return (
    <>
      <div className="flex min-h-0 min-w-0 flex-1 flex-col">
        {units.length > 1 && <PanelIndex panels={units} />}
        <div className="mt-2 flex flex-col gap-3 overflow-y-auto px-2 pb-3 sm:px-3">
          {units.map((panel) => (
            <PanelCard key={panel.id} panel={panel} />
          ))}
        </div>
      </div>
      {!chosen && (
        <section aria-label={t('Events')} className={`hidden sm:flex ${PANE}`}>
          {rows.length > 0 ? (
            <ScrollingRows rows={rows} />
          ) : (
            <NoEvents>{t('Tap a zone or a section to see it, or to switch it.')}</NoEvents>
          )}
        </section>
      )}
    </>
  );
}
