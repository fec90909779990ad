'use client';

import { ChevronLeft, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { usePoint, usePoints } from '@/lib/client/queries';
import { useStation } from '@/lib/client/station';
import type { Panel } from '@/lib/model/panel';
import { requiredRole, type Point } from '@/lib/model/point';
import { leftOpen, possibleActions, QUIET, statesOf } from '@/lib/model/point-state';
import { hasRole } from '@/lib/model/role';
import { PointActionButton } from '../commands/point-actions';
import { Rows } from '../events/rows';
import { Where } from '../events/where';
import { RecentEntries } from '../history/recent-entries';
import { useFocus, type Place } from '../shell/focus';
import { Button } from '../ui/button';
import { InnerPoint } from './inner-point';
import { PointSummary } from './point-summary';
import { pointWords, type Holder } from './state-words';

const HEADING = 'px-3 pt-3 pb-1 text-xs font-semibold tracking-wide text-slate-600 uppercase';

/** One point: its events, the points in it, its last entries, and what can be done to it. */
export function PointSheet({ place }: { place: Place }): ReactNode {
  const panel = useStation().panel(place.panel);
  return (
    <aside
      key={`${place.panel} ${place.address}`}
      aria-label="Chosen point"
      className="absolute inset-0 flex shrink-0 flex-col border-l border-slate-300 bg-white md:static md:w-80"
    >
      {panel ? <KnownPanel panel={panel} address={place.address} /> : <Bare place={place} />}
    </aside>
  );
}

function KnownPanel({ panel, address }: { panel: Panel; address: string }): ReactNode {
  const { data: points } = usePoints(panel);
  const listed = points?.find((point) => point.address === address);
  const { data: unlisted } = usePoint(panel, address, points !== undefined && !listed);
  const point = listed ?? unlisted;
  return point ? (
    <Details panel={panel} point={point} points={points ?? []} />
  ) : (
    <Bare place={{ panel: panel.id, address }} />
  );
}

/** For a place that nobody can describe, its events are still there. */
function Bare({ place }: { place: Place }): ReactNode {
  const rows = useStation().rows.filter(({ lead }) => lead.panel === place.panel && lead.address === place.address);
  return (
    <>
      <Head>{rows[0]?.lead.name}</Head>
      <Rows rows={rows} narrow />
    </>
  );
}

function Details({ panel, point, points }: { panel: Panel; point: Point; points: Point[] }): ReactNode {
  const { events, rows, isKnown, readingOf, session } = useStation();
  const known = isKnown(panel.id);
  const states = statesOf(events, panel.id);
  const state = states.get(point.address) ?? QUIET;
  const { value } = readingOf(panel.id, point);
  const inside =
    point.kind === 'section'
      ? []
      : points.filter(({ parent, group }) => parent === point.address || group === point.address);
  const containers = new Map(points.filter(({ kind }) => kind !== 'section').map((each) => [each.address, each]));
  const above = ({ group, parent }: Point): Point[] =>
    [group, parent].flatMap((address) => containers.get(address ?? '') ?? []);
  const holdersOf = (each: Point): Holder[] =>
    above(each).map(({ kind, address }) => ({ kind, state: states.get(address) ?? QUIET }));
  const [parent] = above(point);
  const concerning = new Set([...state.own, ...state.below]);
  const possible = possibleActions(point, state, value, known);
  const allowed = possible.filter((action) => hasRole(session.identity.role, requiredRole(action, point.kind)));
  const needed = possible
    .filter((action) => !allowed.includes(action))
    .map((action) => requiredRole(action, point.kind));

  return (
    <>
      <Head back={parent && { panel: panel.id, address: parent.address }}>
        {point.name}
        <span className="block text-sm font-normal text-slate-600">
          <Where event={{ panel: panel.id, ...point }} />
        </span>
      </Head>
      <div className="flex min-h-0 flex-1 flex-col overflow-y-auto">
        <PointSummary
          panel={panel.id}
          point={point}
          words={
            concerning.size === 0
              ? pointWords(point, state, known, {
                  holders: holdersOf(point),
                  isOpen: leftOpen(points, states).has(point.address),
                })
              : undefined
          }
        />
        <Rows rows={rows.filter(({ members }) => members.some((event) => concerning.has(event)))} narrow />
        {inside.length > 0 && <h3 className={HEADING}>In it</h3>}
        {inside.map((each) => (
          <InnerPoint
            key={each.address}
            panel={panel.id}
            point={each}
            state={states.get(each.address) ?? QUIET}
            holders={holdersOf(each)}
            under={point.name}
          />
        ))}
        <h3 className={HEADING}>Last entries</h3>
        <RecentEntries panel={panel.id} address={point.address} />
      </div>
      {possible.length > 0 && (
        <div className="flex flex-wrap gap-2 *:grow *:basis-20 border-t border-slate-300 p-3">
          {allowed.map((action) => (
            <PointActionButton
              key={action}
              panel={panel.id}
              point={point}
              action={action}
              alsoTouches={inside.map(({ name }) => name)}
            />
          ))}
          {allowed.length === 0 && <p className="text-sm text-slate-600">Switching this needs the role {needed[0]}.</p>}
        </div>
      )}
    </>
  );
}

function Head({ back, children }: { back?: Place; children: ReactNode }): ReactNode {
  const { choose } = useFocus();
  return (
    <div className="flex items-center border-b border-slate-300 py-1.5 pr-1">
      {back && (
        <Button look="quiet" aria-label="Back" onClick={() => choose(back)}>
          <ChevronLeft aria-hidden />
        </Button>
      )}
      <h2 className={`min-w-0 flex-1 text-lg/6 font-bold wrap-anywhere ${back ? '' : 'pl-3'}`}>{children}</h2>
      <Button look="quiet" aria-label="Close the point" onClick={() => choose(undefined)}>
        <X aria-hidden />
      </Button>
    </div>
  );
}
