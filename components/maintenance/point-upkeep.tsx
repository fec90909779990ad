'use client';

import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ask } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import type { StationEvent } from '@/lib/model/event';
import type { Point } from '@/lib/model/point';
import { Since } from '../ui/time';
import { EndTimeButton, isSwitched, SwitchingDetails } from './switching';

/** In a point's sheet: until when it is off, and when it was last tested. */
export function PointUpkeep({ panel, point, own }: { panel: string; point: Point; own: StationEvent[] }): ReactNode {
  const t = useWords();
  const isTestable = point.kind === 'detector' || point.kind === 'zone';
  const { data } = useQuery({
    // Under 'list', since any walk test may be the one that ticks this point off.
    queryKey: ['walk-tests', 'list', panel, point.address],
    queryFn: () => ask('GET /panels/:panel/points/:address/tested', { params: { panel, address: point.address } }),
    enabled: isTestable,
  });
  const switched = own.find((event) => isSwitched(event) && (!event.collective || point.actions.includes('disable')));
  return (
    <>
      {switched && (
        <div className="flex flex-wrap items-center justify-between gap-2 border-b px-3 py-2">
          <SwitchingDetails event={switched} />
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
