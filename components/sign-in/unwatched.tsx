'use client';

import { useEffect, useState, type ReactNode } from 'react';

import { sounder } from '@/lib/client/sounder';

/** A screen that has stopped showing alarms without its user's doing sounds until someone touches it. */
export function Unwatched({ children }: { children: ReactNode }): ReactNode {
  const [isNoticed, setNoticed] = useState(false);
  useEffect(() => {
    if (isNoticed) return;
    const listening = new AbortController();
    for (const touch of ['pointerdown', 'keydown']) document.addEventListener(touch, () => setNoticed(true), listening);
    // After a reload nothing else has started the audio.
    const release = sounder.subscribe(() => undefined);
    sounder.play('fault');
    return () => {
      listening.abort();
      sounder.play(undefined);
      release();
    };
  }, [isNoticed]);
  return (
    <p role="alert" className="rounded-lg bg-caution p-3 font-bold text-night">
      {children}
    </p>
  );
}
