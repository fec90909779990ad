'use client';

import { ChevronLeft, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { usePoints, usePointsAt } from '@/lib/client/points';
import { useStation } from '@/lib/client/station';
import { pointBehind } from '@/lib/model/maintenance';
import type { Panel } from '@/lib/model/panel';
import { pointKey, requiredRole, type Point, type PointRef } from '@/lib/model/point';
import { leftOpen, possibleActions, QUIET, statesOf } from '@/lib/model/point-state';
import { ROLE_WORDS } from '@/lib/words/terms';
import { PointActionButton } from '../commands/point-actions';
import { Rows } from '../events/rows';
import { Where } from '../events/where';
import { RecentEntries } from '../history/recent-entries';
import { PointUpkeep } from '../maintenance/point-upkeep';
import { BrigadeButton } from '../plans/brigade-sheet';
import { PlanExcerpt } from '../plans/plan-excerpt';
import { Steps } from '../procedures/steps';
import { useFocus } from '../shell/focus';
import { Boundary } from '../ui/boundary';
import { Button } from '../ui/button';
import { useTakesFocus } from '../ui/takes-focus';
import { InnerPoint } from './inner-point';
import { PANE } from './pane';
import { PointSummary } from './point-summary';
import { pointWords, type Holder } from './state-words';

const HEADING = 'caption px-3 pt-3 pb-1';
/** A net or a panel may have thousands, and the event list is the place for those. */
const ROWS_SHOWN = 8;

/** One point: its events, the points in it, its last entries, and what can be done to it. */
export function PointSheet({ chosen }: { chosen: PointRef }): ReactNode {
  const t = useWords();
  const at = pointBehind(chosen);
  const panel = useStation().panel(at.panel);
  const { choose } = useFocus();
  const subject = pointKey(at);
  const element = useTakesFocus<HTMLElement>(subject);
  return (
    <section
      ref={element}
      tabIndex={-1}
      aria-label={t('Chosen point')}
      // A dialog that a button here has opened is its child for React, but not on the page.
      onKeyDown={({ key, target }) =>
        key === 'Escape' && element.current?.contains(target as Node) && choose(undefined)
      }
      className={`absolute inset-0 flex sm:static ${PANE}`}
    >
      {panel ? <KnownPanel key={subject} panel={panel} address={at.address} /> : <Bare at={at} />}
    </section>
  );
}

function KnownPanel({ panel, address }: { panel: Panel; address: string }): ReactNode {
  const points = usePoints(panel);
  const listed = points?.find((point) => point.address === address);
  const unlisted = usePointsAt(points && !listed ? address : undefined)?.find((each) => each.panel === panel.id);
  const point = listed ?? unlisted;
  return point ? (
    <Details panel={panel} point={point} points={points ?? []} />
  ) : (
    <Bare at={{ panel: panel.id, address }} />
  );
}

/** For a point that nobody can describe, its events are still there. */
function Bare({ at }: { at: PointRef }): ReactNode {
  const rows = useStation().rows.filter(({ lead }) => lead.panel === at.panel && lead.address === at.address);
  return (
    <>
      <Head>{rows[0]?.lead.name ?? at.address}</Head>
      <div className="overflow-y-auto">
        <Rows rows={rows} />
        <Boundary>{rows[0] && <Steps row={rows[0]} />}</Boundary>
      </div>
    </>
  );
}

function Details({ panel, point, points }: { panel: Panel; point: Point; points: Point[] }): ReactNode {
  const t = useWords();
  const { events, rows, isKnown, isUnsupervised, readingOf, may } = useStation();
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
  const allowed = possible.filter((action) => may(requiredRole(action, point.kind)));
  const needed = allowed.length === 0 && possible[0] && requiredRole(possible[0], point.kind);
  const own = rows.filter(({ members }) => members.some((event) => concerning.has(event)));

  return (
    <>
      <Head back={parent && { panel: panel.id, address: parent.address }}>
        {point.name}
        <span className="block text-sm font-normal text-muted">
          <Where event={{ panel: panel.id, ...point }} after={point.kind === 'panel' ? '' : ' · '} />
          {point.kind !== 'panel' && point.address}
          {point.device && ` · ${point.device}`}
        </span>
      </Head>
      <div tabIndex={0} className="flex min-h-0 flex-1 flex-col overflow-y-auto">
        <PointSummary
          panel={panel.id}
          point={point}
          words={
            concerning.size === 0
              ? pointWords(t, point, state, known, {
                  holders: holdersOf(point),
                  isOpen: leftOpen(points, states).has(point.address),
                  isUnsupervised: isUnsupervised(panel.id),
                })
              : undefined
          }
        />
        <Rows rows={own.slice(0, ROWS_SHOWN)} />
        {own.length > ROWS_SHOWN && (
          <p className="border-b p-3 font-semibold">
            {t('And {count, number} more, under Events', { count: own.length - ROWS_SHOWN })}
          </p>
        )}
        <Boundary>
          <PointUpkeep panel={panel.id} point={point} own={state.own} />
          <PlanExcerpt point={{ panel: panel.id, address: point.address }} />
          {own[0] && <Steps row={own[0]} />}
          {own[0]?.lead.category === 'alarm' && <BrigadeButton className="m-3 mb-0 shrink-0" />}
        </Boundary>
        {inside.length > 0 && <h3 className={HEADING}>{t('In it')}</h3>}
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
        <h3 className={HEADING}>{t('Last entries')}</h3>
        <RecentEntries panel={panel.id} address={point.address} />
      </div>
      {possible.length > 0 && (
        <div className="flex flex-wrap gap-2 *:grow *:basis-auto border-t p-3">
          {allowed.map((action) => (
            <PointActionButton
              key={action}
              panel={panel.id}
              point={point}
              action={action}
              alsoTouches={inside.map(({ name }) => name)}
            />
          ))}
          {needed && (
            <p className="text-sm text-muted">
              {t('Switching this needs the role {role}.', { role: t(ROLE_WORDS[needed]) })}
            </p>
          )}
        </div>
      )}
    </>
  );
}

function Head({ back, children }: { back?: PointRef; children: ReactNode }): ReactNode {
  const t = useWords();
  const { choose } = useFocus();
  return (
    <div className="flex items-center border-b py-1.5 pr-1">
      {back && (
        <Button look="quiet" aria-label={t('Back')} onClick={() => choose(back)}>
          <ChevronLeft aria-hidden />
        </Button>
      )}
      <h2 className={`min-w-0 flex-1 text-lg/6 font-bold wrap-anywhere ${back ? '' : 'pl-3'}`}>{children}</h2>
      <Button look="quiet" aria-label={t('Close the point')} onClick={() => choose(undefined)}>
        <X aria-hidden />
      </Button>
    </div>
  );
}
