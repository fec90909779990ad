import { useEffect, useRef, useState, type RefObject } from 'react';

/** Moves the keyboard into the element whenever `subject` changes, and back to where it was when the element goes. */
export function useTakesFocus<T extends HTMLElement>(subject?: string): RefObject<T | null> {
  const element = useRef<T>(null);
  const [opener] = useState(() => document.activeElement);
  // Both wait, since the page behind a dialog takes no focus until the dialog has gone.
  useEffect(() => {
    const take = (): void => {
      if (element.current?.closest('[inert]')) frame = requestAnimationFrame(take);
      else if (!element.current?.contains(document.activeElement)) element.current?.focus();
    };
    let frame = requestAnimationFrame(take);
    return () => cancelAnimationFrame(frame);
  }, [subject]);
  useEffect(
    () => () => {
      requestAnimationFrame(() => {
        if (document.activeElement === document.body && opener instanceof HTMLElement)
          opener.focus({ preventScroll: true });
      });
    },
    [opener],
  );
  return element;
}
