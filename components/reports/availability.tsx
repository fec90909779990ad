'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import type { Availability } from '@/lib/model/report';
import { formatDuration } from '@/lib/words/time';
import { Bars, Figure, Legend, type Bar } from './figure';
import { LOOKS } from './looks';

export function Availabilities({ all }: { all: Availability[] }): ReactNode {
  const t = useWords();
  const bars = all.map(({ id, link, name, share, outages, onlineMs, syncingMs, offlineMs, unknownMs }): Bar => ({
    label: t.nameOf(name),
    besides: [
      id === link && t('Link'),
      outages > 0 &&
        t('{outages, plural, one {# outage} other {# outages}}, {time}', {
          outages,
          time: formatDuration(t, offlineMs),
        }),
    ]
      .filter(Boolean)
      .join(' · '),
    parts: [
      [onlineMs, LOOKS.plain],
      [syncingMs, LOOKS.syncing],
      [offlineMs, LOOKS.fault],
      [unknownMs, LOOKS.unknown],
    ],
    // Rounded down, so that 100% means without a gap.
    words: (Math.floor(share * 10_000) / 10_000).toLocaleString(t.locale, {
      style: 'percent',
      minimumFractionDigits: 2,
    }),
  }));
  return (
    <Figure wide title={t('Availability of links and panels')}>
      <Legend
        keys={[
          [t('Online'), LOOKS.plain],
          [t('Being read'), LOOKS.syncing],
          [t('Offline'), LOOKS.fault],
          [t('Not known'), LOOKS.unknown],
        ]}
      />
      <Bars bars={bars} />
    </Figure>
  );
}
