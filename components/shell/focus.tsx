'use client';

// What the operator is looking at.

import { createContext, use, useState, type ReactNode } from 'react';
import type { Category } from '@/lib/model/category';
import type { Subject } from '@/lib/model/event';

export interface Place {
  panel: string;
  address: string;
}

interface Focus {
  place: Place | undefined;
  choose: (place: Place | undefined) => void;
  /** Narrows the event list. */
  category: Category | undefined;
  narrow: (category: Category | undefined) => void;
  /** The event whose notes are open. It is held here, so that a half-written note outlasts the event's row. */
  noting: Subject | undefined;
  openNotes: (event: Subject | undefined) => void;
}

const Context = createContext<Focus | undefined>(undefined);

export function FocusProvider({ children }: { children: ReactNode }): ReactNode {
  const [place, choose] = useState<Place>();
  const [category, narrow] = useState<Category>();
  const [noting, openNotes] = useState<Subject>();
  return <Context value={{ place, choose, category, narrow, noting, openNotes }}>{children}</Context>;
}

export function useFocus(): Focus {
  const focus = use(Context);
  if (!focus) throw new Error('useFocus needs a FocusProvider');
  return focus;
}
