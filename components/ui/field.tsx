import type { ComponentProps, ReactNode } from 'react';

export const CONTROL = 'min-h-12 rounded-lg border border-slate-400 bg-white px-3 text-base font-normal text-slate-900';

export function Field({ label, className = '', ...props }: ComponentProps<'input'> & { label: string }): ReactNode {
  return (
    <label className={`flex min-w-0 flex-col gap-1 text-sm font-medium text-slate-700 ${className}`}>
      {label}
      <input className={CONTROL} {...props} />
    </label>
  );
}

export function Problem({ error }: { error: Error | null }): ReactNode {
  if (!error) return null;
  return (
    <p role="alert" className="rounded-lg border border-caution-edge bg-caution-soft p-3 font-medium">
      {error.message}
    </p>
  );
}

/** The text fields of a form that is being submitted. */
export function submitted(event: { preventDefault(): void; currentTarget: HTMLFormElement }): Record<string, string> {
  event.preventDefault();
  return Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>;
}
