'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { StationEvent } from '@/lib/model/event';

interface Props {
  event: Pick<StationEvent, 'panel' | 'name' | 'label'>;
  /** Follows, unless there is nothing to say. */
  after?: string;
}

/** "Main building, zone 24", leaving out what the event's name has said already. */
export function Where({ event: { panel: id, name, label }, after = '' }: Props): ReactNode {
  const keepsCapital = useWords().language === 'de';
  const [first, second] = [useStation().panel(id)?.name, label].filter((part) => part !== undefined && part !== name);
  if (!first) return null;
  if (!second) return first + after;
  return `${first}, ${keepsCapital ? second : second.charAt(0).toLowerCase() + second.slice(1)}${after}`;
}
