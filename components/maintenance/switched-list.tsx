'use client';

import { useState, type ReactNode } from 'react';
import { useSwitchings } from '@/lib/client/topics';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { StationEvent } from '@/lib/model/event';
import { isLink } from '@/lib/model/panel';
import { pointKey, requiredRole } from '@/lib/model/point';
import { meaningOf } from '@/lib/model/states';
import { markedWords, stateWords } from '@/lib/words/terms';
import { Position } from '../commands/command-button';
import { PointActionButton } from '../commands/point-actions';
import { Where } from '../events/where';
import { usePointFinder } from '../plans/point-finder';
import { Button } from '../ui/button';
import { CategoryBadge } from '../ui/category';
import { Notice } from '../ui/notice';
import { Since } from '../ui/time';
import { MaintenanceFrame } from './maintenance-frame';
import { EndTimeButton, isSwitched, SwitchingDetails } from './switching';

const PAGE = 100;

/** It goes by the panels' events, so it has what was switched at a panel too. */
export function SwitchedList(): ReactNode {
  const t = useWords();
  const { rows, events, panels, isKnown } = useStation();
  const { data: records = [], isPending } = useSwitchings();
  const [count, setCount] = useState(PAGE);
  const inTest = new Set(events.filter((event) => isSwitched(event) && event.category === 'test').map(pointKey));
  // A detector's test alarm adds nothing to the row of its zone in test.
  const isEcho = ({ state, panel, ancestors }: StationEvent): boolean =>
    !!meaningOf(state).detectorResponds && ancestors.some((above) => inTest.has(pointKey({ panel, address: above })));
  const ends = new Map(records.map((record) => [pointKey(record), record.until]));
  const endOf = (event: StationEvent): string => ends.get(pointKey(event)) ?? 'never';
  const switched = rows
    .map(({ lead }) => lead)
    .filter((event) => isSwitched(event) && !isEcho(event))
    .sort((a, b) => endOf(a).localeCompare(endOf(b)));
  const unknown = panels.filter((panel) => !isLink(panel) && !isKnown(panel.id)).map(({ name }) => name);
  return (
    <MaintenanceFrame isLoading={isPending}>
      {unknown.length > 0 && (
        <p className="hatched border-b p-3 font-semibold">
          {t('{what}: {how}', { what: t('Not known'), how: unknown.join(', ') })}
        </p>
      )}
      {switched.length === 0 && <Notice title={t('No panel reports anything off or in test')} />}
      <ul aria-label={t('Off or in test')} className="@container">
        {switched.slice(0, count).map((event, index) => (
          <Position key={`${pointKey(event)} ${event.category} ${event.collective}`} value={index}>
            <Item event={event} />
          </Position>
        ))}
      </ul>
      {switched.length > count && (
        <Button className="m-3 shrink-0" onClick={() => setCount(count + PAGE)}>
          {t('And {count, number} more', { count: switched.length - count })}
        </Button>
      )}
    </MaintenanceFrame>
  );
}

function Item({ event }: { event: StationEvent }): ReactNode {
  const t = useWords();
  const { may, isStale } = useStation();
  const { panel, address, name, category } = event;
  const point = usePointFinder().point(panel, address);
  const action = category === 'test' ? 'end-test' : 'enable';
  return (
    <li
      aria-label={name}
      className={`flex flex-wrap items-center gap-x-4 gap-y-2 border-b px-3 py-2.5 ${isStale(event) ? 'hatched' : ''}`}
    >
      <div className="flex min-w-0 flex-1 basis-64 gap-3">
        <CategoryBadge category={category} />
        <div className="text-sm wrap-anywhere text-muted">
          <h2 className="text-base/5 font-bold text-ink">{name}</h2>
          <Where event={event} after=" · " />
          {markedWords(t, event, stateWords(t, event))} <Since at={event.raisedAt} phrase="since {time}" />
        </div>
      </div>
      <div className="flex-1 basis-48">
        <SwitchingDetails event={event} />
      </div>
      <div className="flex gap-2 *:grow @2xl:w-72">
        {point && <EndTimeButton panel={panel} point={point} />}
        {point?.actions.includes(action) && may(requiredRole(action, point.kind)) && (
          <PointActionButton panel={panel} point={point} action={action} />
        )}
      </div>
    </li>
  );
}
