'use client';

import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ask } from '@/lib/client/api';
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
    queryFn: () => ask('GET /site-file'),
    refetchInterval: LOOK_MS,
  });
  const { file, loadedAt, problems = [], isRefused } = data ?? {};
  const verdict = isRefused
    ? t('The file is refused. The last good one runs until it is mended, also after a restart.')
    : t('The file runs in spite of these mistakes. Mend them.');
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
        <Problem error={problems.length > 0 ? new Error([verdict, ...problems].join('\n')) : error} />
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
