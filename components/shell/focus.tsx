'use client';

// What the operator is looking at. It outlasts a change of page.

import { createContext, use, useState, type ReactNode } from 'react';
import type { Category } from '@/lib/model/category';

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
}

const Context = createContext<Focus | undefined>(undefined);

export function FocusProvider({ children }: { children: ReactNode }): ReactNode {
  const [place, choose] = useState<Place>();
  const [category, narrow] = useState<Category>();
  return <Context value={{ place, choose, category, narrow }}>{children}</Context>;
}

export function useFocus(): Focus {
  const focus = use(Context);
  if (!focus) throw new Error('useFocus needs a FocusProvider');
  return focus;
}
