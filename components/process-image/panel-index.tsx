'use client';

import type { ReactNode } from 'react';
import { useStation } from '@/lib/client/station';
import type { Panel } from '@/lib/model/panel';
import { CATEGORY_COLOURS, CategoryIcon } from '../ui/category';
import { CATEGORY_WORDS } from '../words';

export function cardId(panel: string): string {
  return `panel-${panel}`;
}

/** Every panel at a glance, also those that are scrolled out of sight. */
export function PanelIndex({ panels }: { panels: Panel[] }): ReactNode {
  const { rows, isKnown } = useStation();
  return (
    <nav aria-label="Panels" className="flex shrink-0 gap-1.5 overflow-x-auto px-3 pt-1.5">
      {panels.map(({ id, name }) => {
        const category = rows.find(({ lead }) => lead.panel === id)?.lead.category;
        const words = category ? CATEGORY_WORDS[category] : isKnown(id) ? 'quiet' : 'not known';
        const colours = category ? CATEGORY_COLOURS[category] : 'border-slate-300 bg-slate-50';
        return (
          <button
            key={id}
            type="button"
            aria-label={`Go to ${name}, ${words}`}
            onClick={() => document.getElementById(cardId(id))?.scrollIntoView()}
            className={`flex h-12 min-w-28 flex-1 items-center justify-center gap-1.5 rounded-lg border px-2 text-sm/4 font-semibold ${colours} ${isKnown(id) ? '' : 'hatched'}`}
          >
            {category && <CategoryIcon category={category} size={16} />}
            <span className="line-clamp-2">{name}</span>
          </button>
        );
      })}
    </nav>
  );
}
