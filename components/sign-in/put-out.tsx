'use client';

import { useEffect, useState, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { sounder } from '@/lib/client/sounder';

/** A screen that has stopped showing alarms without its user's doing sounds until someone touches it. */
export function PutOut(): ReactNode {
  const t = useWords();
  const [isNoticed, setNoticed] = useState(false);
  useEffect(() => {
    if (isNoticed) return;
    const listening = new AbortController();
    for (const touch of ['pointerdown', 'keydown']) document.addEventListener(touch, () => setNoticed(true), listening);
    sounder.play('fault');
    return () => {
      listening.abort();
      sounder.play(undefined);
    };
  }, [isNoticed]);
  return (
    <p role="alert" className="rounded-lg bg-caution p-3 font-bold text-night">
      {t('This screen has been signed out, and shows no alarms until someone signs in.')}
    </p>
  );
}
