'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { Panel } from '@/lib/model/panel';
import { CATEGORY_COLOURS, CategoryIcon } from '../ui/category';
import { CATEGORY_WORDS } from '@/lib/words/terms';

export function cardId(panel: string): string {
  return `panel-${panel}`;
}

/** Every panel at a glance, also those that are scrolled out of sight. */
export function PanelIndex({ panels }: { panels: Panel[] }): ReactNode {
  const t = useWords();
  const { rows, isKnown, isUnsupervised } = useStation();
  return (
    <nav aria-label={t('Panels')} className="flex shrink-0 gap-1.5 overflow-x-auto px-2 pt-2 sm:px-3">
      {panels.map(({ id, name }) => {
        const category = rows.find(({ lead }) => lead.panel === id)?.lead.category;
        const quiet = !isKnown(id) ? 'Not known' : isUnsupervised(id) ? 'No report' : 'Normal';
        const words = t(category ? CATEGORY_WORDS[category] : quiet);
        const colours = category ? CATEGORY_COLOURS[category] : 'bg-surface';
        return (
          <button
            key={id}
            type="button"
            aria-label={t('Go to {name} ({state})', { name, state: words })}
            onClick={() => document.getElementById(cardId(id))?.scrollIntoView()}
            className={`flex h-12 min-w-28 flex-1 items-center justify-center gap-1.5 rounded-lg border px-2 text-sm/4 font-semibold ${colours} ${isKnown(id) ? '' : 'hatched'}`}
          >
            {category && <CategoryIcon category={category} />}
            <span className="line-clamp-2">{name}</span>
          </button>
        );
      })}
    </nav>
  );
}
