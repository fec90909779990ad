import { useId, type ReactNode } from 'react';

interface Props<T extends string> {
  label: string;
  options: { value: T; words: string; lang?: string }[];
  chosen: T | undefined;
  onChoose: (value: T) => void;
  /** As high as a button, to stand in a toolbar. Only a screen reader gets the label. */
  isCompact?: boolean;
}

/** One of a few, all in sight. */
export function Choice<T extends string>({ label, options, chosen, onChoose, isCompact }: Props<T>): ReactNode {
  const name = useId();
  return (
    <fieldset className="min-w-0">
      <legend className={isCompact ? 'sr-only' : 'caption mb-1'}>{label}</legend>
      <div className={`flex flex-wrap gap-1 rounded-lg bg-sunken ${isCompact ? '*:px-3' : 'p-1'}`}>
        {options.map(({ value, words, lang }) => (
          <label
            key={value}
            lang={lang}
            className="relative grid min-h-12 min-w-12 grow place-items-center px-1.5 text-sm font-semibold has-checked:text-surface sm:text-base"
          >
            <input
              type="radio"
              name={name}
              checked={value === chosen}
              onChange={() => onChoose(value)}
              className="absolute inset-0 size-full cursor-pointer appearance-none rounded-md checked:bg-ink"
            />
            <span className="pointer-events-none relative">{words}</span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}
