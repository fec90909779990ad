'use client';

// The state of things for those who are not looking at the page: in another tab, or with a screen reader.

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { CATEGORIES, demandsAttention } from '@/lib/model/category';
import { isImpending } from '@/lib/model/event';
import { countOf } from '@/lib/model/rows';
import { newestOf } from '@/lib/model/strip';
import { CATEGORY_WORDS, headline } from '@/lib/words/terms';
import { useWarning } from '../events/warning';

export function TabTitle(): ReactNode {
  const t = useWords();
  const { rows, status, isComplete, session } = useStation();
  const counts = CATEGORIES.filter(demandsAttention).flatMap((category) => {
    const { unacknowledged, total } = countOf(rows, category);
    return total > 0 ? `${t(CATEGORY_WORDS[category])} ${unacknowledged}/${total}` : [];
  });
  const doubt = status !== 'live' ? t('Not live') : !isComplete && counts.length === 0 && t('Alarms not known');
  return <title>{[doubt, ...counts, session.site].filter(Boolean).join(' · ')}</title>;
}

/** Speaks the newest of the most severe events that wait for someone. The strip's running age would never stop. */
export function Announcer(): ReactNode {
  const t = useWords();
  const waiting = useStation().rows.filter((row) => !row.acknowledged && demandsAttention(row.lead.category));
  const alike = waiting.filter(({ lead }) => lead.category === waiting[0]?.lead.category);
  const newest = newestOf(alike);
  const warning = useWarning(
    alike.find(({ members }) => members.some(isImpending)),
    true,
  );
  return (
    <p aria-live="assertive" aria-atomic className="sr-only">
      {newest && `${t(headline(newest.lead))}, ${newest.lead.name}. ${warning ?? t('Not acknowledged')}`}
    </p>
  );
}
