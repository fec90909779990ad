'use client';

import { Moon, Sun, SunMoon } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { usePoints } from '@/lib/client/queries';
import { useStation } from '@/lib/client/station';
import { demandsAttention } from '@/lib/model/category';
import { PANEL_ADDRESS, type Panel } from '@/lib/model/panel';
import type { Point, PointKind } from '@/lib/model/point';
import { leftOpen, QUIET, statesOf } from '@/lib/model/point-state';
import { hasRole } from '@/lib/model/role';
import { PointActionButton } from '../commands/point-actions';
import { useFocus } from '../shell/focus';
import { Button } from '../ui/button';
import { Age } from '../ui/time';
import { INDICATION_WORDS, STATUS_WORDS } from '../words';
import { OpenByAddress } from './open-by-address';
import { cardId } from './panel-index';
import { Tile } from './tile';

const GROUPS: [title: string, kinds: PointKind[]][] = [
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
  const { events, isKnown, status, session } = useStation();
  const { data: points = [] } = usePoints(panel);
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
  const mayOperate = hasRole(session.identity.role, 'operator');
  const organizations = points.filter(({ actions }) => actions.includes('day'));

  return (
    <section
      id={cardId(panel.id)}
      aria-label={panel.name}
      className={`rounded-xl border border-slate-300 bg-slate-50 p-3 pt-1.5 ${known ? '' : 'hatched'}`}
    >
      <div className="flex flex-wrap items-center gap-x-3">
        <h2 className="text-lg font-bold wrap-anywhere">{panel.name}</h2>
        <p className="flex-1 text-slate-600">
          {panel.model} ·{' '}
          {known ? (
            STATUS_WORDS.online
          ) : (
            <b className="rounded bg-caution px-1.5 py-0.5 text-slate-900">
              {status === 'live' && panel.status !== 'online' ? (
                <>
                  {STATUS_WORDS[panel.status]} for <Age since={panel.since} />
                </>
              ) : (
                'Last known'
              )}
            </b>
          )}
        </p>
        {panel.indications.map((indication) => (
          <b key={indication} className="rounded border border-slate-500 bg-white px-2 py-0.5 text-sm">
            {INDICATION_WORDS[indication]}
            {panel.status !== 'online' && indication !== 'out-of-scan' && ' (last known)'}
          </b>
        ))}
        {organizations.map((point) => (
          <DayOrNight key={point.address} panel={panel.id} point={point} named={organizations.length > 1} />
        ))}
        {mayOperate && isCalling && silenceable && (
          <PointActionButton panel={panel.id} point={silenceable} action="silence" />
        )}
        <OpenByAddress panel={panel} />
      </div>
      <div className="flex flex-wrap gap-x-3 gap-y-2">
        {GROUPS.map(([title, kinds]) => {
          const members = topmost.filter(({ kind }) => kinds.includes(kind));
          if (members.length === 0) return null;
          return (
            <div key={title} className={members.length <= 2 ? 'grow basis-64' : 'w-full'}>
              <h3 className="mb-1 text-xs font-semibold tracking-wide text-slate-600 uppercase">{title}</h3>
              <div className="grid grid-cols-[repeat(auto-fill,minmax(7.5rem,1fr))] gap-1.5">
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
  const { readingOf, status } = useStation();
  const { choose } = useFocus();
  const value = status === 'live' ? readingOf(panel, point).value : 'unknown';
  const [Icon, words] =
    value === 'day' ? [Sun, 'Day'] : value === 'night' ? [Moon, 'Night'] : [SunMoon, 'Day or night?'];
  return (
    <Button
      look="quiet"
      aria-label={`${point.name}: ${words}`}
      onClick={() => choose({ panel, address: point.address })}
    >
      <Icon aria-hidden size={20} />
      {named ? `${point.name}: ${words}` : words}
    </Button>
  );
}
