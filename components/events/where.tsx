'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { StationEvent } from '@/lib/model/event';

interface Props {
  event: Pick<StationEvent, 'panel' | 'name' | 'label'> & { location?: string | null };
  /** Follows, unless there is nothing to say. */
  after?: string;
}

/** "East wing, Main building, zone 24", leaving out what the event's name has said already. */
export function Where({ event: { panel: id, name, label, location }, after = '' }: Props): ReactNode {
  const keepsCapital = useWords().language === 'de';
  const places = [...new Set([location, useStation().panel(id)?.name])].filter((part) => part && part !== name);
  const inner = keepsCapital || places.length === 0 ? label : label.charAt(0).toLowerCase() + label.slice(1);
  const parts = label === name ? places : [...places, inner];
  return parts.length > 0 ? parts.join(', ') + after : null;
}
