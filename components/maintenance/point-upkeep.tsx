'use client';

import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import type { StationEvent } from '@/lib/model/event';
import type { Point } from '@/lib/model/point';
import { Since } from '../ui/time';
import { EndTimeButton, isSwitched, SwitchingFacts } from './switching';

/** In a point's sheet: until when it is off, and when it was last tested. */
export function PointUpkeep({ panel, point, own }: { panel: string; point: Point; own: StationEvent[] }): ReactNode {
  const t = useWords();
  const isTestable = point.kind === 'detector' || point.kind === 'zone';
  const { data } = useQuery({
    queryKey: ['walk-tests', panel, point.address],
    queryFn: () => api<{ testedAt: string | null }>('GET', `/panels/${panel}/points/${point.address}/tested`),
    enabled: isTestable,
  });
  const switched = own.find((event) => isSwitched(event) && (!event.collective || point.actions.includes('disable')));
  return (
    <>
      {switched && (
        <div className="flex flex-wrap items-center justify-between gap-2 border-b px-3 py-2">
          <SwitchingFacts event={switched} />
          <EndTimeButton panel={panel} point={point} />
        </div>
      )}
      {data && own.length === 0 && (
        <p className="px-3 pt-2 text-sm text-muted">
          {data.testedAt ? <Since at={data.testedAt} phrase="Last tested: {time}" /> : t('Not tested yet')}
        </p>
      )}
    </>
  );
}
