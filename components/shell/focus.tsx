'use client';

// What the operator is looking at.

import { createContext, use, useState, type ReactNode } from 'react';
import type { Category } from '@/lib/model/category';
import type { StationEvent, Subject } from '@/lib/model/event';
import type { PointRef } from '@/lib/model/point';

export interface Question {
  about: 'reset' | 'keep' | 'dismiss';
  /** As it was at the tap. */
  event: StationEvent;
}

interface Focus {
  chosen: PointRef | undefined;
  choose: (point: PointRef | undefined) => void;
  /** Narrows the event list. */
  category: Category | undefined;
  narrow: (category: Category | undefined) => void;
  /** The event whose notes are open. It is held here, so that the dialog outlasts the event's row. */
  noting: Subject | undefined;
  openNotes: (event: Subject | undefined) => void;
  /** Held here too, since the button that put it may pass to another event. */
  question: Question | undefined;
  ask: (question: Question | undefined) => void;
}

const Context = createContext<Focus | undefined>(undefined);

export function FocusProvider({ children }: { children: ReactNode }): ReactNode {
  const [chosen, choose] = useState<PointRef>();
  const [category, narrow] = useState<Category>();
  const [noting, openNotes] = useState<Subject>();
  const [question, ask] = useState<Question>();
  return <Context value={{ chosen, choose, category, narrow, noting, openNotes, question, ask }}>{children}</Context>;
}

export function useFocus(): Focus {
  const focus = use(Context);
  if (!focus) throw new Error('useFocus needs a FocusProvider');
  return focus;
}
