import { useId, type ReactNode } from 'react';
import type { Phrase, Words } from '@/lib/words/words';
import { CONTROL } from './field';

interface Props {
  label: string;
  options: [value: string, words: string][];
  value: string | undefined;
  onChange: (value: string) => void;
  disabled?: boolean;
  /** Only a screen reader gets the label. */
  isCompact?: boolean;
  className?: string;
}

/** A value that is not among the options is shown as it is, so that no filter is at work unseen. */
export function Select({
  label,
  options,
  value = '',
  onChange,
  disabled,
  isCompact,
  className = '',
}: Props): ReactNode {
  const id = useId();
  const all = options.some(([each]) => each === value) ? options : [...options, [value, value]];
  return (
    <div className={`flex min-w-0 flex-col gap-1 ${className}`}>
      <label htmlFor={id} className={isCompact ? 'sr-only' : 'text-sm font-medium text-muted'}>
        {label}
      </label>
      <select
        id={id}
        className={`${CONTROL} w-full disabled:opacity-45`}
        value={value}
        disabled={disabled}
        onChange={(event) => onChange(event.target.value)}
      >
        {all.map(([each, words]) => (
          <option key={each} value={each}>
            {words}
          </option>
        ))}
      </select>
    </div>
  );
}

export function optionsOf<Value extends string>(t: Words, phrases: Record<Value, Phrase>): [Value, string][] {
  return (Object.keys(phrases) as Value[]).map((value) => [value, t(phrases[value])]);
}
