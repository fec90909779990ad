'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { Panel } from '@/lib/model/panel';
import { Since } from '../ui/time';

/** Why what is shown of a panel is not its word as of now. */
export function PanelDoubt({ panel }: { panel: Panel }): ReactNode {
  const t = useWords();
  const isLive = useStation().status === 'live';
  return (
    <b className="rounded bg-caution px-1.5 text-night">
      {isLive && panel.status !== 'online' ? (
        <Since at={panel.since} phrase={panel.status === 'offline' ? 'Offline for {age}' : 'Being read for {age}'} />
      ) : (
        t('Last known')
      )}
    </b>
  );
}
