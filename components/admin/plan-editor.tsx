'use client';

import { useMutation, useQueryClient } from '@tanstack/react-query';
import { ChevronLeft, MapPin } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { ask } from '@/lib/client/api';
import { useLocate } from '@/lib/client/topics';
import { useWords } from '@/lib/client/language';
import { usePointsOfAll } from '@/lib/client/points';
import { useStation } from '@/lib/client/station';
import { find, findable } from '@/lib/model/find';
import { isLink } from '@/lib/model/panel';
import { PLAN_LIMITS, type Mark, type Plan, type Spot } from '@/lib/model/plan';
import { pointKey, type PointRef } from '@/lib/model/point';
import { at, Marks } from '../plans/marks';
import { titleOf } from '../plans/picture';
import { usePointFinder } from '../plans/point-finder';
import { Viewer } from '../plans/viewer';
import { Button } from '../ui/button';
import { CONTROL, Problem } from '../ui/field';

const LISTED = 60;

/** Choose a point, and tap where it is. Each tap is saved at once. */
export function PlanEditor({ plan, onDone }: { plan: Plan; onDone: () => void }): ReactNode {
  const t = useWords();
  const queries = useQueryClient();
  const finder = usePointFinder();
  const [chosen, setChosen] = useState<PointRef>();
  /** Set while an area is being drawn. */
  const [corners, setCorners] = useState<Spot[]>();
  const save = useMutation({
    mutationFn: ({ panel, address, spots }: PointRef & { spots?: Spot[] }) =>
      spots
        ? ask('PUT /plans/:id/marks/:panel/:address', { params: { id: plan.id, panel, address }, body: { spots } })
        : ask('DELETE /plans/:id/marks/:panel/:address', { params: { id: plan.id, panel, address } }),
    onSettled: () => queries.invalidateQueries({ queryKey: ['plans'] }),
  });
  function choose(point: PointRef | undefined): void {
    setChosen(point && { panel: point.panel, address: point.address });
    setCorners(undefined);
  }
  function store(spots: Spot[] | undefined): void {
    if (chosen) save.mutate({ ...chosen, spots });
    choose(undefined);
  }
  function tap(spot: Spot, mark: Mark | undefined): void {
    if (!chosen) choose(mark);
    else if (corners) setCorners([...corners, spot].slice(0, PLAN_LIMITS.corners));
    else store([spot]);
  }
  const name = chosen && (finder.point(chosen.panel, chosen.address)?.name ?? chosen.address);
  return (
    <div className="flex min-h-0 flex-1 flex-col side:flex-row">
      <Viewer plan={plan} onTap={tap}>
        <Marks plan={plan} chosen={chosen} onChoose={choose} />
        {corners && (
          <svg aria-hidden viewBox="0 0 1 1" preserveAspectRatio="none" className="absolute inset-0 size-full">
            <polygon
              points={corners.join(' ')}
              vectorEffect="non-scaling-stroke"
              strokeWidth={2}
              className="fill-chosen/20 stroke-chosen"
            />
          </svg>
        )}
        {corners?.map((corner, n) => (
          <span key={n} style={at(corner)} className="absolute size-3 -translate-1/2 rounded-full bg-chosen" />
        ))}
      </Viewer>
      <div className="flex h-2/5 min-h-40 shrink-0 flex-col gap-2 overflow-y-auto border-l p-2 *:shrink-0 side:h-auto side:w-72">
        <Button look="quiet" className="justify-start! px-0! text-left" onClick={onDone}>
          <ChevronLeft aria-hidden />
          {titleOf(plan)}
        </Button>
        <Problem error={save.error} />
        {chosen && (
          <>
            <p className="wrap-anywhere">
              <b className="block">{name}</b>
              {t(corners ? 'Tap each corner of its area.' : 'Tap the plan where it is.')}
            </p>
            {corners ? (
              <Button look="stressed" disabled={corners.length < 3} onClick={() => store(corners)}>
                {t('Save the area')}
              </Button>
            ) : (
              <Button onClick={() => setCorners([])}>{t('Draw an area')}</Button>
            )}
            {!corners && plan.marks.some((mark) => pointKey(mark) === pointKey(chosen)) && (
              <Button onClick={() => store(undefined)}>{t('Take off the plan')}</Button>
            )}
            <Button onClick={() => choose(undefined)}>{t('Cancel')}</Button>
          </>
        )}
        <div hidden={chosen !== undefined}>
          <PointChoice onChoose={choose} />
        </div>
      </div>
    </div>
  );
}

/** Those that are on no plan come first, so the next one to place is always at the top. */
function PointChoice({ onChoose }: { onChoose: (point: PointRef) => void }): ReactNode {
  const t = useWords();
  const { panels, panel: panelOf } = useStation();
  const lists = usePointsOfAll(panels);
  const locate = useLocate();
  const [typed, setTyped] = useState('');
  const all = useMemo(
    () => panels.flatMap((panel, n) => (isLink(panel) ? [] : (lists[n] ?? []).map((point) => findable(panel, point)))),
    [panels, lists],
  );
  const found = (typed.trim() ? find(all, typed) : all)
    .map(({ panel, point }) => ({ panel, point, isOnPlan: locate(panel, point.address) !== undefined }))
    .sort((a, b) => Number(a.isOnPlan) - Number(b.isOnPlan));
  return (
    <>
      <input
        type="search"
        aria-label={t('Find a point')}
        placeholder={t('Find a point')}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        className={`${CONTROL} w-full`}
      />
      <ul aria-label={t('Points')} className="divide-y">
        {found.slice(0, LISTED).map(({ panel, point: { address, name }, isOnPlan }) => (
          <li key={pointKey({ panel, address })}>
            <button
              type="button"
              onClick={() => onChoose({ panel, address })}
              className="flex min-h-12 w-full items-center gap-2 py-1 text-left"
            >
              <span className="min-w-0 flex-1 text-sm font-semibold wrap-anywhere">
                {name}
                <span className="block font-normal text-muted">
                  {panelOf(panel)?.name} · {address}
                </span>
              </span>
              {isOnPlan && <MapPin role="img" aria-label={t('On a plan')} className="size-5 shrink-0" />}
            </button>
          </li>
        ))}
      </ul>
      {found.length > LISTED && <p className="text-sm text-muted">{t('Type more to see the others')}</p>}
    </>
  );
}
