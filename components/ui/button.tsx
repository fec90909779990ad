import type { ComponentProps, ReactNode } from 'react';

const LOOKS = {
  plain: 'border-slate-400 bg-white text-slate-900 active:bg-slate-200',
  stressed: 'border-slate-900 bg-slate-900 text-white active:bg-slate-700',
  /** Stressed, on a red or dark ground. */
  bright: 'border-white bg-white text-slate-900 shadow-md active:bg-slate-200',
  quiet: 'border-transparent text-slate-700 active:bg-slate-200',
};

export type ButtonProps = ComponentProps<'button'> & { look?: keyof typeof LOOKS };

export function Button({ look = 'plain', className = '', ...props }: ButtonProps): ReactNode {
  const shape = 'inline-flex min-h-12 min-w-12 items-center justify-center gap-2 rounded-lg border px-3 font-semibold';
  return <button type="button" className={`${shape} disabled:opacity-45 ${LOOKS[look]} ${className}`} {...props} />;
}
