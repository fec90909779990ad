import type { Incident } from '@/lib/model/incident';
import { CAUSE_WORDS, VERDICT_WORDS } from '@/lib/words/entry-words';
import { formatDuration } from '@/lib/words/time';
import type { Words } from '@/lib/words/words';

export function acknowledgedWords(t: Words, { acknowledged }: Incident): string {
  if (!acknowledged) return t('Not acknowledged');
  if (acknowledged.onArrival) return t('Already acknowledged when it was reported');
  const after = formatDuration(t, acknowledged.afterMs);
  return acknowledged.user
    ? t('Acknowledged after {after} by {user}', { after, user: acknowledged.user })
    : t('Acknowledged after {after} at the panel', { after });
}

export function lastedWords(t: Words, { startedAt, endedAt }: Incident): string {
  return endedAt
    ? t('Over after {after}', { after: formatDuration(t, Date.parse(endedAt) - Date.parse(startedAt)) })
    : t('Not over yet');
}

export function verdictWords(t: Words, { classification }: Incident): string {
  if (!classification) return t('Not classified');
  const { verdict, cause } = classification;
  return t(VERDICT_WORDS[verdict]) + (cause ? ` (${t(CAUSE_WORDS[cause])})` : '');
}
