import type { ComponentProps, ReactNode } from 'react';

const LOOKS = {
  plain: 'border-edge bg-surface text-ink active:bg-sunken',
  stressed: 'border-ink bg-ink text-surface active:opacity-80',
  /** Stressed, on a red ground. */
  bright: 'border-white bg-white text-night shadow-md active:opacity-80',
  /** Stressed, on a yellow ground. */
  dark: 'border-night bg-night text-white active:opacity-80',
  /** A fault's, on an alarm's ground. */
  caution: 'border-night bg-caution text-night shadow-md active:opacity-80',
  quiet: 'border-transparent active:bg-sunken',
};

export type ButtonProps = ComponentProps<'button'> & { look?: keyof typeof LOOKS };

/** Also for a link that stands among buttons. */
export function buttonLook(look: keyof typeof LOOKS = 'plain'): string {
  const shape =
    'inline-flex min-h-12 min-w-12 items-center justify-center gap-2 rounded-lg border px-3 font-semibold *:[svg]:shrink-0';
  return `${shape} disabled:opacity-45 data-unable:opacity-45 ${LOOKS[look]}`;
}

export function Button({ look, className = '', ...props }: ButtonProps): ReactNode {
  return <button type="button" className={`${buttonLook(look)} ${className}`} {...props} />;
}
