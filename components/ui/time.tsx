'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useNow, useStation } from '@/lib/client/station';
import { formatDuration, formatMoment } from '@/lib/words/time';
import type { Phrase } from '@/lib/words/words';

/** A phrase about a moment, which keeps running. It may use {age} and {time}. */
export function Since({ at, phrase }: { at: string | number; phrase: Phrase }): ReactNode {
  const t = useWords();
  const now = useNow();
  const time = formatMoment(t, at, now, useStation().session.timeZone);
  return (
    <span className="tabular-nums">{t(phrase, { time, age: formatDuration(t, now - new Date(at).getTime()) })}</span>
  );
}

/** It runs too, since at midnight today's times need their day. */
export function Moment({ at }: { at: string | number }): ReactNode {
  return <span className="tabular-nums">{formatMoment(useWords(), at, useNow(), useStation().session.timeZone)}</span>;
}
