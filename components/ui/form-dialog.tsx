'use client';

import { useId, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { Button } from './button';
import { Dialog } from './dialog';
import { Problem, submitted } from './field';

interface Props {
  title: string;
  /** The words on the button that carries it out. */
  verb: string;
  /** The request that it sets off. */
  request: { isPending: boolean; error: Error | null };
  wide?: boolean;
  onSubmit: (fields: Record<string, string>) => void;
  onClose: () => void;
  children: ReactNode;
}

/** A question or a form, with Cancel and one thing to do. */
export function FormDialog({ title, verb, request, wide, onSubmit, onClose, children }: Props): ReactNode {
  const t = useWords();
  const form = useId();
  const buttons = (
    <>
      <Button onClick={onClose}>{t('Cancel')}</Button>
      <Button look="stressed" type="submit" form={form} disabled={request.isPending}>
        {verb}
      </Button>
    </>
  );
  return (
    <Dialog title={title} wide={wide} onClose={onClose} buttons={buttons}>
      <Problem error={request.error} />
      <form id={form} className="flex flex-col gap-3" onSubmit={(event) => onSubmit(submitted(event))}>
        {children}
      </form>
    </Dialog>
  );
}
