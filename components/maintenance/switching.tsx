'use client';

// What is known of one point that is off or in test.

import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { ask } from '@/lib/client/api';
import { useSwitchings } from '@/lib/client/topics';
import { useWords } from '@/lib/client/language';
import { useNow, useStation } from '@/lib/client/station';
import type { StationEvent } from '@/lib/model/event';
import { requiredRole, type Point } from '@/lib/model/point';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/form-dialog';
import { Since } from '../ui/time';
import { UNANSWERED, untilOf, WhyAndUntil } from './why-and-until';

export function isSwitched({ category, active }: StationEvent): boolean {
  return active && (category === 'disabled' || category === 'test');
}

export function SwitchingDetails({ event }: { event: StationEvent }): ReactNode {
  const t = useWords();
  const now = useNow();
  const { data: all, isFetching } = useSwitchings();
  const record = all?.find((each) =>
    (['panel', 'address', 'category'] as const).every((key) => each[key] === event[key]),
  );
  const { user, reason, reasonCode, until } = record ?? {};
  if (!record && (!all || isFetching)) return <p className="text-sm text-muted">…</p>;
  const isOverdue = !!until && Date.parse(until) <= now;
  return (
    <div className="text-sm wrap-anywhere">
      <p>{[user ?? t('Switched at the panel'), reason && t.text(reasonCode ?? reason)].filter(Boolean).join(' · ')}</p>
      <p className={isOverdue ? 'w-fit rounded bg-caution px-1.5 font-bold text-night' : 'font-semibold'}>
        {until ? <Since at={until} phrase={isOverdue ? 'Overdue since {time}' : 'Until {time}'} /> : t('No end time')}
      </p>
    </div>
  );
}

export function EndTimeButton({ panel, point }: { panel: string; point: Point }): ReactNode {
  const t = useWords();
  const { may, now } = useStation();
  const [why, setWhy] = useState<typeof UNANSWERED>();
  const save = useMutation({
    mutationFn(given: typeof UNANSWERED) {
      const until = untilOf(given, now());
      if (!until) throw new Error(t('Say for how long.'));
      return ask('PUT /switched/:panel/:address', {
        params: { panel, address: point.address },
        body: { until, reason: given.reason },
      });
    },
    onSuccess: () => setWhy(undefined),
  });
  if (!may(requiredRole('disable', point.kind))) return null;
  return (
    <>
      <Button onClick={() => setWhy(UNANSWERED)}>{t('New end time')}</Button>
      {why && (
        <FormDialog
          title={point.name}
          verb={t('Save')}
          request={save}
          onSubmit={() => save.mutate(why)}
          onClose={() => setWhy(undefined)}
        >
          <p>{t('Counted from now. When the time is up a fault sounds, and nothing is switched on by itself.')}</p>
          <WhyAndUntil why={why} onChange={setWhy} needsEnd />
        </FormDialog>
      )}
    </>
  );
}
