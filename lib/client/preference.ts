// What belongs to this screen, whoever is signed in.

import { useSyncExternalStore } from 'react';

/** `on-watch` is yes from a sign-in until a person signs out. */
type Key = 'language' | 'theme' | 'sleep-notice' | 'on-watch';

const listeners = new Set<() => void>();
/** A browser may refuse storage. The choice then lasts as long as the page. */
const chosen = new Map<Key, string>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function read(key: Key): string | null {
  try {
    return chosen.get(key) ?? localStorage.getItem(key);
  } catch {
    return null;
  }
}

export function setPreference(key: Key, value: string): void {
  chosen.set(key, value);
  for (const listener of listeners) listener();
  try {
    localStorage.setItem(key, value);
  } catch {
    // It is kept in `chosen`.
  }
}

export function usePreference(key: Key): string | null {
  return useSyncExternalStore(
    subscribe,
    () => read(key),
    () => null,
  );
}
