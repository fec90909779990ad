'use client';

import type { ReactNode } from 'react';
import { useStation } from '@/lib/client/station';
import type { Point } from '@/lib/model/point';
import { Age } from '../ui/time';
import { capitalised } from '../words';
import { readingWords } from './state-words';

/** A point's mode or reading, and its state in `words` where no event tells it. */
export function PointSummary({ panel, point, words }: { panel: string; point: Point; words?: string }): ReactNode {
  const { isKnown, readingOf } = useStation();
  const known = isKnown(panel);
  const { value, at } = readingOf(panel, point);
  const reading = readingWords(point, value);
  const mode =
    value === 'unknown' || !known
      ? 'The panel has not said whether it is in day or night mode.'
      : capitalised(String(value));
  const heading = typeof value === 'string' ? mode : reading && point.unit ? reading : words;
  if (!heading && !reading && !point.note) return null;
  return (
    <div className={`m-3 mb-0 rounded-lg bg-slate-100 p-3 text-slate-700 ${known ? '' : 'hatched'}`}>
      <p className="text-lg font-semibold">{heading}</p>
      {reading && at && (
        <p>
          {point.unit ? 'Changed' : `Analog value ${reading}, read`} <Age since={at} /> ago
        </p>
      )}
      <p>{point.note}</p>
    </div>
  );
}
