'use client';

import { useState, type ReactNode } from 'react';
import { usePlans } from '@/lib/client/topics';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { Found, Mark } from '@/lib/model/plan';
import { pointKey } from '@/lib/model/point';
import { useFocus } from '../shell/focus';
import { Toolbar } from '../shell/views';
import { Problem } from '../ui/field';
import { Notice } from '../ui/notice';
import { Select } from '../ui/select';
import { BrigadeButton } from './brigade-sheet';
import { Marks } from './marks';
import { titleOf } from './picture';
import { useDetections, useFound } from './point-finder';
import { Viewer } from './viewer';

/** It shows the chosen point, or else the first alarm, until a person picks another plan. */
export function Plans(): ReactNode {
  const t = useWords();
  const { may } = useStation();
  const { chosen: focused, choose } = useFocus();
  const { data: plans, error, isPending } = usePlans();
  const detections = useDetections();
  const first = detections.find(({ found }) => found)?.found;
  const chosen = useFound(focused);
  const keyOfFound = (found: Found | undefined): string => (found ? pointKey(found.mark) : '');
  const [shown, setShown] = useState<{ plan?: string; centre?: Mark; first: string; chosen: string }>({
    first: '',
    chosen: '',
  });
  const now = { first: keyOfFound(first), chosen: keyOfFound(chosen) };
  if (now.first !== shown.first || now.chosen !== shown.chosen) {
    const news = (now.chosen !== shown.chosen && chosen) || (now.first !== shown.first && first);
    setShown({ ...shown, ...now, ...(news && { plan: news.plan.id, centre: news.mark }) });
  }
  const plan = plans?.find(({ id }) => id === shown.plan) ?? plans?.[0];
  const elsewhere = detections.filter(({ found }) => found?.plan.id !== plan?.id).length;
  const pick = (mark: Mark | undefined): void => choose(mark && { panel: mark.panel, address: mark.address });
  return (
    <div aria-busy={isPending} className="flex min-h-0 min-w-0 flex-1 flex-col overflow-y-auto bg-surface">
      {(plan || detections.length > 0) && (
        <Toolbar>
          {plan && (
            <Select
              label={t('Plan')}
              isCompact
              options={(plans ?? []).map((each) => {
                const count = detections.filter(({ found }) => found?.plan.id === each.id).length;
                return [
                  each.id,
                  count > 0 ? `${titleOf(each)} · ${t('Alarms: {count, number}', { count })}` : titleOf(each),
                ];
              })}
              value={plan.id}
              onChange={(id) =>
                setShown({
                  ...shown,
                  plan: id,
                  centre: detections.find(({ found }) => found?.plan.id === id)?.found?.mark,
                })
              }
              className="flex-1 basis-48"
            />
          )}
          {detections.length > 0 && <BrigadeButton />}
        </Toolbar>
      )}
      <Problem error={error} className="m-3" />
      {plan ? (
        <div className="relative flex flex-1">
          <Viewer plan={plan} centre={shown.centre} onTap={(_, mark) => pick(mark)}>
            <Marks plan={plan} chosen={focused} onChoose={pick} />
          </Viewer>
          {elsewhere > 0 && (
            <p className="pointer-events-none absolute bottom-2 left-2 rounded-lg bg-alarm px-2 py-1 font-bold text-white">
              {t('Alarms that are not on this plan: {count, number}', { count: elsewhere })}
            </p>
          )}
        </div>
      ) : (
        plans && (
          <Notice title={t('There are no plans yet')}>{may('admin') && <p>{t('Add them under Setup.')}</p>}</Notice>
        )
      )}
    </div>
  );
}
