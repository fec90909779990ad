'use client';

import { Moon, Sun, SunMoon } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { usePoints } from '@/lib/client/points';
import { useStation } from '@/lib/client/station';
import { demandsAttention } from '@/lib/model/category';
import { PANEL_ADDRESS, type Panel } from '@/lib/model/panel';
import type { Point, PointKind } from '@/lib/model/point';
import { leftOpen, QUIET, statesOf } from '@/lib/model/point-state';
import { INDICATION_WORDS } from '@/lib/words/terms';
import type { Phrase } from '@/lib/words/words';
import { PointActionButton } from '../commands/point-actions';
import { useFocus } from '../shell/focus';
import { Button } from '../ui/button';
import { PanelDoubt } from './panel-doubt';
import { cardId } from './panel-index';
import { Tile } from './tile';

const GROUPS: [title: Phrase, kinds: PointKind[]][] = [
  ['Zones', ['zone']],
  ['Groups', ['group']],
  ['Nets', ['net']],
  ['Extinguishing', ['extinguishing']],
  ['Gas', ['gas']],
  ['Detectors', ['detector']],
  ['Inputs and outputs', ['input', 'output']],
  ['General', ['panel', 'section', 'scan', 'other']],
];

export function PanelCard({ panel }: { panel: Panel }): ReactNode {
  const t = useWords();
  const { events, isKnown, may } = useStation();
  const listed = usePoints(panel);
  const points = useMemo(() => listed ?? [], [listed]);
  const states = useMemo(() => statesOf(events, panel.id), [events, panel.id]);
  const open = useMemo(() => leftOpen(points, states), [points, states]);
  const known = isKnown(panel.id);
  const sections = new Set(points.filter(({ kind }) => kind === 'section').map(({ address }) => address));
  // A detector in a zone is one tap further, and shows through its zone's tile.
  const topmost = points.filter(({ parent }) => parent === null || parent === PANEL_ADDRESS || sections.has(parent));
  const silenceable = points.find(({ address, actions }) => address === PANEL_ADDRESS && actions.includes('silence'));
  const isCalling = events.some(
    (event) => event.panel === panel.id && event.active && demandsAttention(event.category),
  );

  const organizations = points.filter(({ actions }) => actions.includes('day'));

  return (
    <section
      id={cardId(panel.id)}
      aria-label={panel.name}
      className={`rounded-xl border bg-surface p-3 pt-1 ${known ? '' : 'hatched'}`}
    >
      <div className="flex min-h-12 flex-wrap items-center gap-x-3">
        <h2 className="text-lg font-bold wrap-anywhere">{panel.name}</h2>
        <p className="flex-1 text-muted">
          {panel.model} · {known ? t('Online') : <PanelDoubt panel={panel} />}
        </p>
        {panel.indications.map((indication) => (
          <b key={indication} className="rounded border border-edge bg-surface px-2 py-0.5 text-sm">
            {known || indication === 'out-of-scan'
              ? t(INDICATION_WORDS[indication])
              : t('{what} (last known)', { what: t(INDICATION_WORDS[indication]) })}
          </b>
        ))}
        {organizations.map((point) => (
          <DayOrNight key={point.address} panel={panel.id} point={point} named={organizations.length > 1} />
        ))}
        {may('operator') && isCalling && silenceable && (
          <PointActionButton panel={panel.id} point={silenceable} action="silence" />
        )}
      </div>
      <div className="flex flex-wrap gap-x-3 gap-y-2">
        {GROUPS.map(([title, kinds]) => {
          const members = topmost.filter(({ kind }) => kinds.includes(kind));
          if (members.length === 0) return null;
          return (
            <div key={title} className={members.length <= 2 ? 'grow basis-64' : 'w-full'}>
              <h3 className="caption mb-1">{t(title)}</h3>
              <div className="grid grid-cols-[repeat(auto-fill,minmax(6.75rem,1fr))] gap-1.5 sm:grid-cols-[repeat(auto-fill,minmax(7.5rem,1fr))]">
                {' '}
                {members.map((point) => (
                  <Tile
                    key={point.address}
                    panel={panel.id}
                    point={point}
                    state={states.get(point.address) ?? QUIET}
                    isOpen={open.has(point.address)}
                  />
                ))}
              </div>
            </div>
          );
        })}
      </div>
    </section>
  );
}

function DayOrNight({ panel, point, named }: { panel: string; point: Point; named: boolean }): ReactNode {
  const t = useWords();
  const { readingOf, status } = useStation();
  const { choose } = useFocus();
  const value = status === 'live' ? readingOf(panel, point).value : 'unknown';
  const [Icon, words] =
    value === 'day' ? [Sun, t('Day')] : value === 'night' ? [Moon, t('Night')] : [SunMoon, t('Day or night?')];
  const full = t('{what}: {how}', { what: point.name, how: words });
  return (
    <Button look="quiet" aria-label={full} onClick={() => choose({ panel, address: point.address })}>
      <Icon aria-hidden className="size-5" />
      {named ? full : words}
    </Button>
  );
}
