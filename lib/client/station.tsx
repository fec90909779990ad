'use client';

// What every part of a signed-in console can ask for.

import { useQueryClient } from '@tanstack/react-query';
import { createContext, use, useEffect, useMemo, useState, useSyncExternalStore, type ReactNode } from 'react';
import type { SessionInfo } from '../api/accounts';
import { isPanelsWord, type StationEvent } from '../model/event';
import { partlyRead, type Panel } from '../model/panel';
import type { Point, PointValue } from '../model/point';
import { hasRole, type Identity, type Role } from '../model/role';
import { rowsOf, type Row } from '../model/rows';
import { invalidate } from './queries';
import { usePlans, useProcedures } from './topics';
import { Connection, CONNECTING, type Live } from './connection';
import { useWords } from './language';
import { localEvent, localPanel } from './localise';
import { usePointsOfAll } from './points';
import { useRenewal } from './session';
import { useUpgrade } from './upgrade';

export type SignedIn = SessionInfo & { identity: Identity };

export interface StationView extends Live {
  session: SignedIn;
  may: (role: Role) => boolean;
  rows: Row[];
  /** The station's clock. */
  now: () => number;
  /** As of this instant, which `status` may be a moment behind. */
  isLiveNow: () => boolean;
  panel: (id: string) => Panel | undefined;
  /** The station has lost it, so no command can reach it. */
  isOffline: (panel: string) => boolean;
  /** Whether what is shown of the panel is the panel's word as of now. */
  isKnown: (panel: string) => boolean;
  /** Whether a dead line would look the same as this panel's silence. */
  isUnsupervised: (panel: string) => boolean;
  /** Whether every panel is online and fully read. One that is out of scan counts, and the strip names it. */
  isComplete: boolean;
  /** Whether the event may have changed without our knowing. What the station keeps itself is always current. */
  isStale: (event: StationEvent) => boolean;
  readingOf: (panel: string, point: Point) => { value: PointValue; at?: string };
}

const Context = createContext<StationView | undefined>(undefined);

interface Props {
  session: SignedIn;
  /** Whoever is signed in then has a viewer's rights. */
  onlyShows: boolean;
  children: ReactNode;
}

export function StationProvider({ session, onlyShows, children }: Props): ReactNode {
  const t = useWords();
  const queries = useQueryClient();
  const [connection] = useState(() => new Connection((topic, item) => invalidate(queries, topic, item)));
  const live = useSyncExternalStore(connection.subscribe, connection.current, () => CONNECTING);
  const panels = useMemo(() => live.panels.map((panel) => localPanel(t, panel)), [live.panels, t]);
  const events = useMemo(() => live.events.map((event) => localEvent(t, event)), [live.events, t]);
  const rows = useMemo(() => rowsOf(events), [events]);
  const isLive = live.status === 'live';

  useEffect(() => connection.start(), [connection]);
  useRenewal(isLive);
  useUpgrade(isLive);
  // Kept at hand on every page, so that the overview, the search and the procedures still work once the station is lost.
  usePointsOfAll(panels);
  usePlans();
  useProcedures();

  const view = useMemo((): StationView => {
    const panel = (id: string): Panel | undefined => panels.find((each) => each.id === id);
    const inDoubt = partlyRead(events);
    const isReporting = (id: string): boolean => isLive && panel(id)?.status === 'online' && !inDoubt.has(id);
    return {
      ...live,
      panels,
      events,
      rows,
      session,
      may: (role) => hasRole(onlyShows ? 'viewer' : session.identity.role, role),
      now: connection.now,
      isLiveNow: connection.isLive,
      panel,
      isOffline: (id) => panel(id)?.status === 'offline',
      isKnown: (id) => isReporting(id) && !panel(id)?.indications.includes('out-of-scan'),
      isUnsupervised: (id) => !!panel(id)?.indications.includes('unsupervised'),
      isComplete: isLive && panels.every(({ id }) => isReporting(id)),
      isStale: (event) =>
        !isLive || event.lastKnown || (isPanelsWord(event) && panel(event.panel)?.status !== 'online'),
      // A live value in a list of points is as old as that list, so it is never used.
      readingOf: (id, { address, actions, value, readAt }) =>
        live.readings.find((each) => each.panel === id && each.address === address) ??
        (readAt ? { value, at: readAt } : { value: actions.includes('day') ? 'unknown' : null }),
    };
  }, [live, isLive, panels, events, rows, session, onlyShows, connection]);
  return <Context value={view}>{children}</Context>;
}

export function useStation(): StationView {
  const view = use(Context);
  if (!view) throw new Error('useStation needs a StationProvider');
  return view;
}

function everySecond(tick: () => void): () => void {
  const timer = setInterval(tick, 500);
  return () => clearInterval(timer);
}

/** The station's time, to the second. */
export function useNow(): number {
  const { now } = useStation();
  return useSyncExternalStore(
    everySecond,
    () => Math.floor(now() / 1000) * 1000,
    () => 0,
  );
}
