'use client';

import type { ReactNode } from 'react';
import { useNow, useStation } from '@/lib/client/station';
import { formatAge, formatMoment } from '@/lib/client/time';

export function Age({ since }: { since: string | number }): ReactNode {
  return <span className="tabular-nums">{formatAge(since, useNow())}</span>;
}

export function Moment({ at }: { at: string | number }): ReactNode {
  const { session, now } = useStation();
  return <span className="tabular-nums">{formatMoment(at, now(), session.timeZone)}</span>;
}
