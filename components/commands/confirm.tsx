'use client';

import { useState, type ReactNode } from 'react';
import { useStation } from '@/lib/client/station';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Field } from '../ui/field';
import { CommandButton } from './command-button';

/** The station's own limit is wider. */
const REASON_LENGTH = 200;

interface Props {
  title: string;
  consequence: string;
  /** All that the command will touch. */
  touches: string[];
  verb: string;
  /** The panel that the command has to reach, if any. */
  panel: string | undefined;
  asksReason?: boolean;
  /** The label of a number to ask for. */
  asksValue?: string;
  onConfirm: (answer: { seq: number; reason?: string; value?: number }) => void;
  onClose: () => void;
}

export function Confirm({
  title,
  consequence,
  touches,
  verb,
  panel,
  asksReason,
  asksValue,
  onConfirm,
  onClose,
}: Props): ReactNode {
  // An alarm that comes while the question is open was not part of it, and the station will refuse the command.
  const [seq] = useState(useStation().seq);
  const [reason, setReason] = useState('');
  const [typed, setTyped] = useState('');
  const value =
    asksValue && /^-?\d+([.,]\d{1,2}|\.\d+)?$/.test(typed.trim()) ? Number(typed.replace(',', '.')) : undefined;
  function confirm(): void {
    onConfirm({ seq, reason: reason.trim() || undefined, value });
    onClose();
  }
  return (
    <Dialog title={title} onClose={onClose}>
      <div className="flex flex-col gap-4">
        <p>{consequence}</p>
        {touches.length > 0 && (
          <ul className="max-h-36 list-inside list-disc overflow-y-auto rounded-lg bg-slate-100 p-3 font-medium">
            {touches.map((line, index) => (
              <li key={index}>{line}</li>
            ))}
          </ul>
        )}
        {/* The buttons come first, so that opening the dialog does not bring up a tablet's keyboard. */}
        <div className="order-last grid grid-cols-2 gap-3">
          <Button className="h-14" onClick={onClose}>
            Cancel
          </Button>
          <CommandButton
            button="confirm"
            reaches={panel}
            look="stressed"
            disabled={!!asksValue && value === undefined}
            onClick={confirm}
          >
            {verb}
          </CommandButton>
        </div>
        {asksValue && (
          <Field
            label={asksValue}
            inputMode="decimal"
            maxLength={20}
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
          />
        )}
        {asksReason && (
          <Field
            label="Reason, for the history (optional)"
            maxLength={REASON_LENGTH}
            value={reason}
            onChange={(event) => setReason(event.target.value)}
          />
        )}
      </div>
    </Dialog>
  );
}
