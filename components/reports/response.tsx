'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import type { AcknowledgeTimes, Counted } from '@/lib/model/report';
import { CATEGORY_WORDS } from '@/lib/words/terms';
import { formatDuration } from '@/lib/words/time';
import { Bars, Figure, type Bar } from './figure';
import { LOOKS } from './looks';

export function Response({ category, times }: { category: Counted; times: AcknowledgeTimes }): ReactNode {
  const t = useWords();
  const { acknowledged, unacknowledged, medianMs, p95Ms, longestMs } = times;
  const bar = (label: string, count: number, look: string): Bar => ({
    label,
    parts: [[count, look]],
    words: count.toLocaleString(t.locale),
  });
  function rangeOf(fromMs: number | null | undefined, upToMs: number | null): string {
    if (upToMs === null) return t('Longer');
    const time = formatDuration(t, upToMs);
    return fromMs ? `${formatDuration(t, fromMs)} – ${time}` : t('Within {time}', { time });
  }
  const bars = [
    ...times.bars.map(({ upToMs, count }, n) =>
      bar(rangeOf(times.bars[n - 1]?.upToMs, upToMs), count, LOOKS[category]),
    ),
    bar(t('Not acknowledged'), unacknowledged, LOOKS.plain),
  ];
  const [median, most, longest] = [medianMs, p95Ms, longestMs].map((ms) => formatDuration(t, ms ?? 0)) as [
    string,
    string,
    string,
  ];
  return (
    <Figure
      title={t('Time to acknowledge: {category}', { category: t(CATEGORY_WORDS[category]) })}
      note={
        acknowledged > 0
          ? t('Half within {median}, 95% within {most}, the longest {longest}', { median, most, longest })
          : undefined
      }
    >
      <Bars bars={acknowledged + unacknowledged > 0 ? bars : []} />
    </Figure>
  );
}
