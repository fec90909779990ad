'use client';

// What a person has typed and not yet saved. It outlasts its dialog and its page, and goes when they sign out.

import { createContext, use, useState, type ReactNode } from 'react';

const Context = createContext<Map<string, unknown> | undefined>(undefined);

export function DraftsProvider({ children }: { children: ReactNode }): ReactNode {
  const [drafts] = useState(() => new Map<string, unknown>());
  return <Context value={drafts}>{children}</Context>;
}

export interface Draft<Fields> {
  /** Only the fields that the person has changed. */
  typed: Partial<Fields>;
  change: (fields: Partial<Fields>) => void;
  discard: () => void;
}

/** `name` must stay the same for as long as the component lives. */
export function useDraft<Fields extends object>(name: string): Draft<Fields> {
  const drafts = use(Context);
  if (!drafts) throw new Error('useDraft needs a DraftsProvider');
  const [typed, setTyped] = useState((drafts.get(name) ?? {}) as Partial<Fields>);
  return {
    typed,
    change(fields) {
      const changed = { ...typed, ...fields };
      drafts.set(name, changed);
      setTyped(changed);
    },
    discard() {
      drafts.delete(name);
      setTyped({});
    },
  };
}
