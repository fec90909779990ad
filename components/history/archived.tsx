'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { formatDateTime } from '@/lib/words/time';

/** Says, on paper too, that a list lacks the start of its period. */
export function Archived({ upTo }: { upTo: string | null | undefined }): ReactNode {
  const t = useWords();
  const { timeZone } = useStation().session;
  if (!upTo) return null;
  return (
    <p className="shrink-0 border-b bg-caution-soft px-3 py-1.5 font-semibold">
      {t('Entries up to {time} have been archived, and are not in this list.', {
        time: formatDateTime(t, upTo, timeZone),
      })}
    </p>
  );
}
