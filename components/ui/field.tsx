'use client';

import type { ComponentProps, ReactNode } from 'react';
import { errorWords } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';

export const CONTROL = 'min-h-12 rounded-lg border border-edge bg-surface px-3 text-base font-normal text-ink';

export function Field({ label, className = '', ...props }: ComponentProps<'input'> & { label: string }): ReactNode {
  return (
    <label className={`flex min-w-0 flex-col gap-1 text-sm font-medium text-muted ${className}`}>
      {label}
      <input className={CONTROL} {...props} />
    </label>
  );
}

export function LongField({ label, ...props }: ComponentProps<'textarea'> & { label: string }): ReactNode {
  return (
    <label className="flex min-w-0 flex-col gap-1 text-sm font-medium text-muted">
      {label}
      <textarea className={`${CONTROL} py-2`} {...props} />
    </label>
  );
}

export function Problem({ error, className = '' }: { error: Error | null; className?: string }): ReactNode {
  const t = useWords();
  if (!error) return null;
  return (
    <p
      role="alert"
      className={`rounded-lg border border-caution-edge bg-caution-soft p-3 font-medium whitespace-pre-line wrap-anywhere ${className}`}
    >
      {errorWords(t, error)}
    </p>
  );
}

/** The text fields of a form that is being submitted. */
export function submitted(event: { preventDefault(): void; currentTarget: HTMLFormElement }): Record<string, string> {
  event.preventDefault();
  return Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>;
}
