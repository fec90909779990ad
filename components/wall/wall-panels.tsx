'use client';

import { CircleCheck, CircleHelp } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { CATEGORIES, demandsAttention, rank } from '@/lib/model/category';
import { isLink, type Panel } from '@/lib/model/panel';
import { countOf } from '@/lib/model/rows';
import { CATEGORY_WORDS, INDICATION_WORDS } from '@/lib/words/terms';
import { PanelDoubt } from '../process-image/panel-doubt';
import { CATEGORY_COLOURS, CategoryIcon } from '../ui/category';

/** As many as can be read from across a room. */
const BLOCKS = 8;
const BLOCK = 'flex min-h-0 min-w-0 items-center gap-3 overflow-hidden rounded-xl border px-3';

/** Every panel in its place. A larger site shows those that are not normal, the worst first, and counts the rest. */
export function WallPanels(): ReactNode {
  const t = useWords();
  const { panels, rows, isKnown } = useStation();
  const units = panels.filter((panel) => !isLink(panel));
  const worst = new Map(rows.toReversed().map(({ lead }) => [lead.panel, rank(lead.category)]));
  const gravity = ({ id }: Panel): number =>
    Math.min(worst.get(id) ?? CATEGORIES.length, isKnown(id) ? CATEGORIES.length : rank('fault'));
  const notable = units.filter((panel) => gravity(panel) < CATEGORIES.length || panel.indications.length > 0);
  const shown = units.length <= BLOCKS ? units : notable.sort((a, b) => gravity(a) - gravity(b)).slice(0, BLOCKS - 1);
  const [more, normal] = [notable.length - shown.length, units.length - notable.length];
  return (
    <ul aria-label={t('Panels')} className={`grid min-h-0 auto-rows-fr gap-2 ${shown.length > 5 ? 'grid-cols-2' : ''}`}>
      {shown.map((panel) => (
        <PanelBlock key={panel.id} panel={panel} />
      ))}
      {shown.length < units.length && (
        <li className={`${BLOCK} bg-surface`}>
          <p>
            {more > 0 && <b className="block">{t('{more, number} more not normal', { more })}</b>}
            {normal > 0 && t('{normal, plural, one {# panel is normal} other {# panels are normal}}', { normal })}
          </p>
        </li>
      )}
    </ul>
  );
}

function PanelBlock({ panel }: { panel: Panel }): ReactNode {
  const t = useWords();
  const { rows, isKnown } = useStation();
  const known = isKnown(panel.id);
  const own = rows.filter(({ lead }) => lead.panel === panel.id);
  const worst = own[0]?.lead.category;
  const counts = CATEGORIES.map((category) => ({ category, ...countOf(own, category) })).filter(
    ({ total }) => total > 0,
  );
  const isCalling = counts.some(({ category, unacknowledged }) => unacknowledged > 0 && demandsAttention(category));
  const remarks = [
    ...counts.map(({ category, total }) => `${total}\u00a0×\u00a0${t(CATEGORY_WORDS[category])}`),
    ...panel.indications.map((indication) => t(INDICATION_WORDS[indication])),
  ];
  const Quiet = known ? CircleCheck : CircleHelp;
  return (
    <li className={`${BLOCK} ${worst ? CATEGORY_COLOURS[worst] : 'bg-surface'} ${known ? '' : 'hatched'}`}>
      {worst ? (
        <CategoryIcon category={worst} className="size-8" flashing={isCalling} />
      ) : (
        <Quiet aria-hidden strokeWidth={1.5} className="size-8 shrink-0 text-muted" />
      )}
      <div className="min-w-0 *:line-clamp-2">
        <h2 className="text-lg/5 font-bold wrap-anywhere">{panel.name}</h2>
        <p className={`text-sm/4.5 ${worst ? 'font-semibold' : 'text-muted'}`}>
          {!known && <PanelDoubt panel={panel} />} {remarks.join(' · ') || (known && t('Normal'))}
        </p>
      </div>
    </li>
  );
}
