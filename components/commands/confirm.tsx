'use client';

import { useState, type ReactNode } from 'react';
import type { About } from '@/lib/client/commands';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { UNANSWERED, untilOf, WhyAndUntil } from '../maintenance/why-and-until';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Field } from '../ui/field';
import { CommandButton } from './command-button';

interface Props {
  title: string;
  consequence: string;
  /** All that the command will touch. */
  touches: string[];
  verb: string;
  about: About;
  /** And an end time. */
  asksReason?: boolean;
  /** The label of a number to ask for. */
  asksValue?: string;
  onConfirm: (answer: { seq: number; reason?: string; until?: string; value?: number }) => void;
  onClose: () => void;
}

export function Confirm({
  title,
  consequence,
  verb,
  about,
  asksReason,
  asksValue,
  onConfirm,
  onClose,
  ...props
}: Props): ReactNode {
  const t = useWords();
  // An alarm that comes while the question is open was not part of it, and the station will refuse the command.
  const [{ seq, touches }] = useState({ seq: useStation().seq, touches: props.touches });
  const { now } = useStation();
  const [why, setWhy] = useState(UNANSWERED);
  const [typed, setTyped] = useState('');
  const value =
    asksValue && /^-?\d+([.,]\d{1,2}|\.\d+)?$/.test(typed.trim()) ? Number(typed.replace(',', '.')) : undefined;
  function confirm(): void {
    onConfirm({ seq, reason: why.reason.trim() || undefined, until: untilOf(why, now()), value });
    onClose();
  }
  const buttons = (
    <>
      <Button onClick={onClose}>{t('Cancel')}</Button>
      <CommandButton
        about={about}
        look="stressed"
        disabled={(!!asksValue && value === undefined) || (asksReason && !(why.reason.trim() && why.hours))}
        onClick={confirm}
      >
        {verb}
      </CommandButton>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} buttons={buttons}>
      <p>{consequence}</p>
      <Touches lines={touches} />
      {asksValue && (
        <Field
          label={asksValue}
          inputMode="decimal"
          maxLength={20}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
      )}
      {asksReason && <WhyAndUntil why={why} onChange={setWhy} />}
    </Dialog>
  );
}

export function Touches({ lines }: { lines: string[] }): ReactNode {
  const t = useWords();
  if (lines.length === 0) return null;
  return (
    <ul
      tabIndex={0}
      aria-label={t('What it touches')}
      className="max-h-28 list-inside list-disc overflow-y-auto rounded-lg bg-sunken p-3 font-medium"
    >
      {lines.map((line, index) => (
        <li key={index}>{line}</li>
      ))}
    </ul>
  );
}
