import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { holdsUpReset, toReset, type Row } from '@/lib/model/rows';
import { warningOf } from '@/lib/words/terms';

/** What the row's panel is about to do. It advises a button only if that stands beside it, and would work now. */
export function useWarning(row: Row | undefined, hasButton: boolean): string | undefined {
  const t = useWords();
  const { rows, status, isOffline, may } = useStation();
  if (!row) return undefined;
  const target = toReset(row);
  const isAtHand = hasButton && may('operator') && !(target && holdsUpReset(rows, target));
  const isCutOff = status !== 'live' || isOffline(row.lead.panel);
  const warning = warningOf(row.members, isCutOff ? 'cut-off' : isAtHand ? 'at-hand' : 'elsewhere');
  return warning && t(warning);
}
