'use client';

import { LoaderCircle, TriangleAlert } from 'lucide-react';
import { createContext, use, type ReactNode } from 'react';
import { useCommands, type About } from '@/lib/client/commands';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { useArmed } from '../ui/armed';
import { Button, type ButtonProps } from '../ui/button';

/** Where in its list a button is. One that has just moved takes no tap. */
export const Position = createContext(0);

interface Props extends Omit<ButtonProps, 'about'> {
  about: About;
  /** The panel that the command has to reach, if any. */
  reaches: string | undefined;
  /** Changes when the command comes to cover something new. */
  covering?: number;
}

export function CommandButton({ about, reaches, covering, children, onClick, ...props }: Props): ReactNode {
  const t = useWords();
  const { status, panel } = useStation();
  const { attempts, fail } = useCommands();
  const isArmed = useArmed(`${about.button} ${use(Position)} ${covering}`);
  const own = attempts.filter((attempt) => attempt.button === about.button);
  const isPending = own.some((attempt) => attempt.status === 'pending');
  const hasFailed = own.some((attempt) => attempt.status === 'failed' || attempt.status === 'unconfirmed');
  const isReady = isArmed && !isPending;
  const obstacle =
    status !== 'live'
      ? t('There is no connection to the station. Nothing was sent.')
      : reaches !== undefined &&
        panel(reaches)?.status === 'offline' &&
        t('The panel is offline. Nothing was sent. Go to the panel itself.');
  // It is never `disabled` for an obstacle: a tap should learn why nothing happens, and the keyboard keep its place.
  return (
    <Button
      aria-disabled={!isReady || !!obstacle}
      aria-busy={isPending}
      data-unable={obstacle ? '' : undefined}
      onClick={obstacle ? () => fail(about, obstacle) : isReady ? onClick : undefined}
      {...props}
    >
      {isPending && <LoaderCircle aria-hidden className="size-5 motion-safe:animate-spin" />}
      {hasFailed && !isPending && <TriangleAlert aria-hidden className="size-5" />}
      {children}
    </Button>
  );
}
