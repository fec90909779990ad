'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { middleOf } from '@/lib/model/plan';
import type { PointRef } from '@/lib/model/point';
import { PageLink, usePath } from '../shell/page-link';
import { Marks } from './marks';
import { Picture, titleOf } from './picture';
import { useFound } from './point-finder';

/** In a point's sheet: the part of its plan around it, with the point in the middle. */
export function PlanExcerpt({ point }: { point: PointRef }): ReactNode {
  const t = useWords();
  const found = useFound(point);
  if (usePath() === '/plans/' || !found) return null;
  const { plan, mark } = found;
  const [x, y] = middleOf(mark);
  return (
    <PageLink
      href="/plans/"
      aria-label={t('Open the plan {name}', { name: titleOf(plan) })}
      className="relative m-3 mb-0 block h-40 shrink-0 overflow-clip rounded-lg border bg-sunken"
    >
      <Picture
        plan={plan}
        className="absolute top-1/2 left-1/2 w-[54rem]"
        style={{ translate: `${-x * 100}% ${-y * 100}%` }}
      >
        <Marks plan={plan} chosen={point} />
      </Picture>
      <span className="absolute top-0 left-0 rounded-br-lg bg-night px-2 py-0.5 text-xs font-semibold text-white">
        {titleOf(plan)}
      </span>
    </PageLink>
  );
}
