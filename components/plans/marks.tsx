'use client';

import { useId, useMemo, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { Category } from '@/lib/model/category';
import { middleOf, type Mark, type Plan, type Spot } from '@/lib/model/plan';
import { pointKey, type PointRef } from '@/lib/model/point';
import { foremost, QUIET, statesOf, wantsAttention } from '@/lib/model/point-state';
import { pointWords } from '../process-image/state-words';
import { CATEGORY_COLOURS, CategoryIcon } from '../ui/category';
import { useDetections, usePointFinder } from './point-finder';

const AREA_COLOURS: Record<Category, string> = {
  alarm: 'fill-alarm/25 stroke-alarm',
  prealarm: 'fill-alarm/10 stroke-alarm',
  fault: 'fill-caution/35 stroke-caution-edge',
  disabled: 'fill-caution/20 stroke-caution-edge',
  test: 'fill-caution/20 stroke-caution-edge',
  status: 'fill-transparent stroke-edge',
};

interface Look {
  mark: Mark;
  label: string;
  category: Category | undefined;
  isUnknown: boolean;
  isFlashing: boolean;
  isChosen: boolean;
  /** A point within this one is drawn too, and shows the event, so an area needs no sign of its own. */
  isExplained: boolean;
  number: number | undefined;
}

export function at([x, y]: Spot): { left: string; top: string } {
  return { left: `${x * 100}%`, top: `${y * 100}%` };
}

interface Props {
  plan: Plan;
  chosen?: PointRef;
  /** Makes each mark a button, for the keyboard. A finger gets the nearest mark from the viewer. */
  onChoose?: (mark: Mark) => void;
}

/** The points on a plan, as they are now. It fills a positioned parent that has the picture's shape. */
export function Marks({ plan, chosen, onChoose }: Props): ReactNode {
  const hatch = useId();
  const looks = useLooks(plan, chosen);
  const areas = looks.filter(({ mark }) => mark.spots.length > 1);
  return (
    <>
      <svg
        aria-hidden
        viewBox={`0 0 1000 ${1000 * plan.ratio}`}
        className="absolute inset-0 size-full overflow-visible"
      >
        <pattern id={hatch} width="9" height="9" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
          <rect width="3" height="9" className="fill-edge/45" />
        </pattern>
        {areas.map(({ mark, category, isUnknown, isChosen }) => {
          const points = mark.spots.map(([x, y]) => `${x * 1000},${y * 1000 * plan.ratio}`).join(' ');
          const colours = category ? AREA_COLOURS[category] : 'fill-transparent stroke-edge/50';
          return (
            <g key={pointKey(mark)}>
              {isUnknown && <polygon points={points} fill={`url(#${hatch})`} />}
              <polygon
                data-area={pointKey(mark)}
                points={points}
                vectorEffect="non-scaling-stroke"
                strokeWidth={category || isChosen ? 3 : 1}
                className={`${colours} ${isChosen ? 'stroke-chosen!' : ''}`}
              />
            </g>
          );
        })}
      </svg>
      {looks.map((look) => (
        <Pin key={pointKey(look.mark)} {...look} onChoose={onChoose} />
      ))}
    </>
  );
}

function useLooks(plan: Plan, chosen: PointRef | undefined): Look[] {
  const t = useWords();
  const { events, isKnown, isUnsupervised } = useStation();
  const finder = usePointFinder();
  const detections = useDetections();
  const states = useMemo(
    () => new Map([...new Set(plan.marks.map(({ panel }) => panel))].map((panel) => [panel, statesOf(events, panel)])),
    [plan, events],
  );
  const numbers = new Map(detections.toReversed().map(({ found, number }) => [found && pointKey(found.mark), number]));
  const drawn = new Set(plan.marks.map(pointKey));
  return plan.marks.map((mark) => {
    const { panel, address } = mark;
    const point = finder.point(panel, address);
    const stateAt = (where: string): typeof QUIET => states.get(panel)?.get(where) ?? QUIET;
    const holders = [point?.group, point?.parent]
      .flatMap((above) => finder.point(panel, above ?? '') ?? [])
      .flatMap((above) => (above.kind === 'section' ? [] : { kind: above.kind, state: stateAt(above.address) }));
    // A detector in a zone that is off, or that alarms for an unnamed reason, is not known to be well.
    const above = holders.flatMap(({ state }) =>
      state.own.filter(({ active }) => active).map((event) => ({ event, state })),
    );
    const switched = above.find(({ event }) => event.category === 'disabled' || event.category === 'test')?.event;
    const event = foremost(stateAt(address)) ?? switched;
    const isUnknown =
      !isKnown(panel) ||
      !point ||
      !!point.absent ||
      !!event?.lastKnown ||
      (!event && above.some(({ state }) => state.below.length === 0));
    const number = numbers.get(pointKey(mark));
    const words = point
      ? pointWords(t, point, stateAt(address), isKnown(panel), { holders, isUnsupervised: isUnsupervised(panel) })
      : t('Not known');
    return {
      ...{ mark, isUnknown, number },
      label: `${number ? `${number}. ` : ''}${t('{what}: {how}', { what: point?.name ?? event?.name ?? address, how: words })}`,
      category: number ? 'alarm' : event?.category,
      isFlashing: wantsAttention(stateAt(address)),
      isExplained: stateAt(address).below.some((below) => drawn.has(pointKey(below))),
      isChosen: chosen !== undefined && pointKey(chosen) === pointKey(mark),
    };
  });
}

function Pin({
  mark,
  label,
  category,
  isUnknown,
  isFlashing,
  isChosen,
  isExplained,
  number,
  onChoose,
}: Look & Pick<Props, 'onChoose'>): ReactNode {
  const isArea = mark.spots.length > 1;
  const shape = `grid shrink-0 place-items-center rounded-full font-bold ${isChosen && !isArea ? 'outline-3 outline-offset-2 outline-chosen' : ''}`;
  const doubt = isUnknown ? 'hatched border-dashed' : '';
  const face = number ? (
    <span className={`${shape} ${doubt} h-9 min-w-9 border-2 border-white bg-alarm px-1 text-lg text-white shadow-md`}>
      {number}
    </span>
  ) : category && !(isArea && isExplained) ? (
    <span className={`${shape} ${doubt} size-7 border ${CATEGORY_COLOURS[category]}`}>
      <CategoryIcon category={category} flashing={isFlashing} />
    </span>
  ) : isArea ? null : isUnknown ? (
    <span className={`${shape} size-5 border border-dashed border-ink bg-surface text-xs text-ink`}>?</span>
  ) : (
    <span className={`${shape} size-3 border-2 border-muted bg-surface`} />
  );
  const layer = number ? 'z-2' : category ? 'z-1' : '';
  const common = {
    'aria-label': label,
    style: at(middleOf(mark)),
    className: `absolute grid size-12 -translate-1/2 place-items-center ${layer} ${isArea ? 'pointer-events-none' : ''}`,
  };
  return onChoose ? (
    <button type="button" onClick={({ detail }) => detail === 0 && onChoose(mark)} {...common}>
      {face}
    </button>
  ) : (
    face && (
      <span role="img" {...common}>
        {face}
      </span>
    )
  );
}
