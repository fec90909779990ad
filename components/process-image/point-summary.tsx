'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { Point } from '@/lib/model/point';
import { Since } from '../ui/time';
import { readingWords } from './state-words';

/** A point's mode or reading, and its state in `words` where no event tells it. */
export function PointSummary({ panel, point, words }: { panel: string; point: Point; words?: string }): ReactNode {
  const t = useWords();
  const { isKnown, readingOf } = useStation();
  const known = isKnown(panel);
  const { value, at } = readingOf(panel, point);
  const reading = readingWords(t, point, value);
  const mode =
    value === 'unknown' || !known
      ? 'The panel has not said whether it is in day or night mode.'
      : value === 'day'
        ? 'Day'
        : 'Night';
  const heading = typeof value === 'string' ? t(mode) : reading && point.unit ? reading : words;
  if (!heading && !reading && !point.note) return null;
  return (
    <div className={`m-3 mb-0 rounded-lg bg-sunken p-3 text-muted ${known ? '' : 'hatched'}`}>
      <p className="text-lg font-semibold text-ink">{heading}</p>
      {reading && at && (
        <p>
          {!point.unit && `${t('Analog value {reading}', { reading })} · `}
          <Since at={at} phrase={point.unit ? 'Changed {age} ago' : 'read {age} ago'} />
        </p>
      )}
      <p>{point.note}</p>
    </div>
  );
}
