'use client';

import { select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent, type ZoomTransform } from 'd3-zoom';
import { Maximize, Minus, Plus } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import type { KeyboardEvent, MouseEvent, ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { middleOf, type Mark, type Plan, type Spot } from '@/lib/model/plan';
import { pointKey } from '@/lib/model/point';
import { Button } from '../ui/button';
import { Picture, titleOf } from './picture';

/** In multiples of the size at which the whole plan fits. */
const ZOOM = { least: 0.8, centred: 1.8, most: 12, step: 1.5 };
const REACH_PX = 28;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [80, 0],
  ArrowRight: [-80, 0],
  ArrowUp: [0, 80],
  ArrowDown: [0, -80],
};

interface Props {
  plan: Plan;
  /** It moves there whenever this becomes another mark. */
  centre?: Mark;
  /** `mark` is the nearest point within a finger's reach, or else the area that was tapped. */
  onTap: (spot: Spot, mark: Mark | undefined) => void;
  children: ReactNode;
}

/** Pans and pinches. In its own units the plan is 1 wide, so a transform's `k` is its width in pixels. */
export function Viewer({ plan, centre, onTap, children }: Props): ReactNode {
  const t = useWords();
  const frame = useRef<HTMLDivElement>(null);
  const [transform, setTransform] = useState<ZoomTransform>();
  const { ratio } = plan;
  const behaviour = useMemo(
    () =>
      zoom<HTMLDivElement, unknown>()
        .clickDistance(6)
        .constrain((to, [, [width, height]]) => {
          // The middle of the screen stays on the plan, so it cannot be lost, and a corner can still be centred.
          const [x, y] = to.invert([width / 2, height / 2]);
          return to.translate(x - Math.min(1, Math.max(0, x)), y - Math.min(ratio, Math.max(0, y)));
        })
        .on('zoom', (event: D3ZoomEvent<HTMLDivElement, unknown>) => setTransform(event.transform)),
    [ratio],
  );

  function show(mark: Mark | undefined): void {
    if (!frame.current?.clientHeight) return;
    const { clientWidth: width, clientHeight: height } = frame.current;
    const fit = Math.min(width, height / ratio);
    const [x, y] = mark ? middleOf(mark) : [0.5, 0.5];
    const k = mark ? fit * ZOOM.centred : fit;
    behaviour.scaleExtent([fit * ZOOM.least, fit * ZOOM.most]);
    behaviour.transform(
      select(frame.current),
      zoomIdentity.translate(width / 2 - x * k, height / 2 - y * ratio * k).scale(k),
    );
  }
  const showCentre = useEffectEvent(() => show(centre));
  const target = centre && pointKey(centre);
  useEffect(() => {
    const element = frame.current;
    if (!element) return;
    // Two quick taps are two corners, or a choice, and never a zoom.
    select(element).call(behaviour).on('dblclick.zoom', null);
    const observer = new ResizeObserver(() => showCentre());
    observer.observe(element);
    return () => observer.disconnect();
  }, [behaviour, plan.id, target]);

  function tap({ clientX, clientY, detail, target: hit }: MouseEvent): void {
    const box = frame.current?.getBoundingClientRect();
    if (!transform || !box || detail === 0) return;
    const [x, y] = transform.invert([clientX - box.left, clientY - box.top]);
    const distance = ({ spots: [[mx, my] = [0, 0]] }: Mark): number => Math.hypot(mx - x, my * ratio - y) * transform.k;
    const [nearest] = plan.marks
      .filter((mark) => mark.spots.length === 1 && distance(mark) <= REACH_PX)
      .sort((a, b) => distance(a) - distance(b));
    const area = plan.marks.find((mark) => pointKey(mark) === (hit as Element).getAttribute('data-area'));
    if (x >= 0 && x <= 1 && y >= 0 && y <= ratio) onTap([x, y / ratio], nearest ?? area);
  }

  function pan(event: KeyboardEvent): void {
    const [dx, dy = 0] = ARROWS[event.key] ?? [];
    if (dx !== undefined && transform && frame.current)
      behaviour.translateBy(select(frame.current), dx / transform.k, dy / transform.k);
  }
  const scale = (by: number): unknown => frame.current && behaviour.scaleBy(select(frame.current), by);

  return (
    <div className="relative min-h-32 min-w-0 flex-1 bg-sunken">
      <div
        ref={frame}
        role="group"
        aria-label={titleOf(plan)}
        tabIndex={0}
        onClick={tap}
        onKeyDown={pan}
        className="absolute inset-0 touch-none overflow-clip select-none"
      >
        {transform && (
          <Picture
            plan={plan}
            className="absolute shadow-md"
            style={{ width: transform.k, translate: `${transform.x}px ${transform.y}px` }}
          >
            {children}
          </Picture>
        )}
      </div>
      <div className="absolute top-2 right-2 flex gap-1">
        <Button aria-label={t('Zoom out')} onClick={() => scale(1 / ZOOM.step)}>
          <Minus aria-hidden className="size-5" />
        </Button>
        <Button aria-label={t('Zoom in')} onClick={() => scale(ZOOM.step)}>
          <Plus aria-hidden className="size-5" />
        </Button>
        <Button aria-label={t('The whole plan')} onClick={() => show(undefined)}>
          <Maximize aria-hidden className="size-5" />
        </Button>
      </div>
    </div>
  );
}
