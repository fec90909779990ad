'use client';

import { useEffect, useEffectEvent, useState, type ComponentProps, type ReactNode } from 'react';
import { CONTROL } from './field';

const PAUSE_MS = 300;

type Props = ComponentProps<'input'> & { value: string; onValue: (value: string) => void };

/** An input for a value that lives elsewhere, such as in the URL. It passes on what was typed once the typing pauses. */
export function KeptInput({ value, onValue, className = '', ...props }: Props): ReactNode {
  const [typed, setTyped] = useState(value);
  const [passed, setPassed] = useState(value);
  const [seen, setSeen] = useState(value);
  if (value !== seen) {
    setSeen(value);
    setPassed(value);
    // Its own value coming back must not wipe what has been typed since.
    if (value !== passed) setTyped(value);
  }
  const pass = useEffectEvent(() => {
    setPassed(typed);
    onValue(typed);
  });
  useEffect(() => {
    const timer = typed === passed ? undefined : setTimeout(() => pass(), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed, passed]);
  return (
    <input
      className={`${CONTROL} disabled:opacity-45 ${className}`}
      value={typed}
      onChange={(event) => setTyped(event.target.value)}
      {...props}
    />
  );
}
