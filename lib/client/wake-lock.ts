import { useEffect, useState } from 'react';

/** `unavailable` is a browser without wake locks, which is every browser on plain HTTP. */
export type Wakefulness = 'asking' | 'held' | 'refused' | 'unavailable';

/** Keeps the screen awake. A browser takes the lock away from a hidden page, and some grant it only at a tap. */
export function useWakeLock(): Wakefulness {
  const [state, setState] = useState<Wakefulness>(() => ('wakeLock' in navigator ? 'asking' : 'unavailable'));
  useEffect(() => {
    if (!('wakeLock' in navigator)) return;
    const listening = new AbortController();
    let lock: Promise<WakeLockSentinel | undefined> | undefined;
    function lose(): undefined {
      lock = undefined;
      setState(document.hidden ? 'asking' : 'refused');
    }
    function hold(sentinel: WakeLockSentinel): WakeLockSentinel {
      sentinel.addEventListener('release', lose, listening);
      setState('held');
      return sentinel;
    }
    function ask(): void {
      if (!document.hidden) lock ??= navigator.wakeLock.request('screen').then(hold, lose);
    }
    for (const occasion of ['visibilitychange', 'click']) document.addEventListener(occasion, ask, listening);
    ask();
    return () => {
      listening.abort();
      void lock?.then((sentinel) => sentinel?.release());
    };
  }, []);
  return state;
}
