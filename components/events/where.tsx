'use client';

import type { ReactNode } from 'react';
import { useStation } from '@/lib/client/station';
import type { StationEvent } from '@/lib/model/event';

/** "Main building, zone 24", leaving out what the event's name has said already. */
export function Where({
  event: { panel: id, name, label },
}: {
  event: Pick<StationEvent, 'panel' | 'name' | 'label'>;
}): ReactNode {
  const panelName = useStation().panel(id)?.name;
  const parts = [panelName, label].filter((part) => part !== undefined && part !== name);
  return parts
    .map((part, index) => (index > 0 ? part?.replace(/^./, (first) => first.toLowerCase()) : part))
    .join(', ');
}
