import { Fragment, type ReactNode } from 'react';

/** Terms and their values. One without a value is left out. */
export function Facts({ facts }: { facts: [term: string, value: ReactNode][] }): ReactNode {
  return (
    <dl className="grid grid-cols-[fit-content(40%)_1fr] gap-x-4 gap-y-1.5">
      {facts
        .filter(([, value]) => Boolean(value))
        .map(([term, value]) => (
          <Fragment key={term}>
            <dt className="text-muted">{term}</dt>
            <dd className="font-medium wrap-anywhere">{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
