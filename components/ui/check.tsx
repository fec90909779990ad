import type { ReactNode } from 'react';

interface Props {
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
  children: ReactNode;
}

export function Check({ checked, disabled, onChange, children }: Props): ReactNode {
  return (
    <label className="flex min-h-12 min-w-0 items-center gap-2 font-medium wrap-anywhere has-disabled:text-muted">
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={({ target }) => onChange(target.checked)}
        className="size-6 shrink-0 accent-ink"
      />
      {children}
    </label>
  );
}
