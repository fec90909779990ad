'use client';

import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { SiteFileState } from '@/lib/api/site';
import { api } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { Facts } from '../ui/facts';
import { Problem } from '../ui/field';
import { Moment } from '../ui/time';
import { AdminFrame } from './admin-frame';

const LOOK_MS = 2000;

export function SiteFile(): ReactNode {
  const t = useWords();
  const { session } = useStation();
  const { data, error, isPending } = useQuery({
    queryKey: ['site-file'],
    queryFn: () => api<SiteFileState>('GET', '/site-file'),
    refetchInterval: LOOK_MS,
  });
  const { file, loadedAt, problems = [] } = data ?? {};
  const refusal = t(
    'The changed file is refused, and the old one runs on. Mend it now: the station cannot start with it.',
  );
  return (
    <AdminFrame isLoading={isPending}>
      <div className="flex flex-col gap-3 p-3">
        <p className="text-muted">
          {t(
            session.simulation
              ? 'The demo has no site file.'
              : 'The station follows this file as it is saved. Only a link that has changed is started again.',
          )}
        </p>
        <Problem error={problems.length > 0 ? new Error([refusal, ...problems].join('\n')) : error} />
        <Facts
          facts={[
            [t('Site file'), file],
            [t('In use since'), loadedAt && <Moment at={loadedAt} />],
            [t('column|Time zone'), session.timeZone],
          ]}
        />
      </div>
    </AdminFrame>
  );
}
