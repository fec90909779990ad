import { useEffect, useState } from 'react';

/** A finger that was already on its way must not land on a button that has just taken another meaning. */
const ARM_MS = 400;

/** False for a moment whenever `meaning` changes. */
export function useArmed(meaning: string, ms = ARM_MS): boolean {
  const [armedFor, arm] = useState<string>();
  if (armedFor !== undefined && armedFor !== meaning) arm(undefined);
  useEffect(() => {
    const timer = setTimeout(() => arm(meaning), ms);
    return () => clearTimeout(timer);
  }, [meaning, ms]);
  return armedFor === meaning;
}
