'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { formatDuration } from '@/lib/words/time';
import type { Phrase } from '@/lib/words/words';
import { Button } from '../ui/button';
import { Field } from '../ui/field';
import { Select } from '../ui/select';

/** The station's own limit is wider. */
export const REASON_LENGTH = 200;
const HOUR_MS = 3_600_000;
const PRESETS: [Phrase, hours: number][] = [
  ['Hot work', 2],
  ['Dusty work', 8],
  ['work|Maintenance', 4],
];
const HOURS = [0.25, 0.5, 1, 2, 4, 8, 12, 24, 72, 168, 720];

/** `hours` is empty until it is chosen, and Infinity for no end time. */
export interface Why {
  reason: string;
  hours: string;
}
export const UNANSWERED: Why = { reason: '', hours: '' };

export function untilOf({ hours }: Why, now: number): string | undefined {
  return hours && Number.isFinite(Number(hours)) ? new Date(now + Number(hours) * HOUR_MS).toISOString() : undefined;
}

interface Props {
  why: Why;
  onChange: (why: Why) => void;
  /** A new end time has to be one. */
  needsEnd?: boolean;
}

export function WhyAndUntil({ why, onChange, needsEnd }: Props): ReactNode {
  const t = useWords();
  const lengths = HOURS.map((hours): [string, string] => [String(hours), formatDuration(t, hours * HOUR_MS)]);
  return (
    <div className="grid grid-cols-6 gap-2">
      {PRESETS.map(([reason, hours]) => (
        <Button
          key={reason}
          look={why.reason === t(reason) && why.hours === String(hours) ? 'stressed' : 'plain'}
          className="col-span-2 px-1! text-sm/4 wrap-anywhere"
          onClick={() => onChange({ reason: t(reason), hours: String(hours) })}
        >
          {t(reason)}, {formatDuration(t, hours * HOUR_MS)}
        </Button>
      ))}
      <Field
        label={t('Reason')}
        maxLength={REASON_LENGTH}
        value={why.reason}
        onChange={({ target }) => onChange({ ...why, reason: target.value })}
        className="col-span-3 sm:col-span-4"
      />
      <Select
        label={t('For how long')}
        options={[['', '…'], ...lengths, ...(needsEnd ? [] : [['Infinity', t('No end time')] as [string, string]])]}
        value={why.hours}
        onChange={(hours) => onChange({ ...why, hours })}
        className="col-span-3 sm:col-span-2"
      />
    </div>
  );
}
