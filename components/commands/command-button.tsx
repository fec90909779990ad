'use client';

import { LoaderCircle, TriangleAlert } from 'lucide-react';
import { createContext, use, useEffect, useState, type ReactNode } from 'react';
import { useCommands, type About } from '@/lib/client/commands';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { Button, type ButtonProps } from '../ui/button';

/** A finger that was already on its way must not land on a button that has just taken another meaning, or moved there. */
const ARM_MS = 400;

/** Where in its list a button is. */
export const Position = createContext(0);

interface Props extends Omit<ButtonProps, 'about'> {
  about: About;
  /** The panel that the command has to reach, if any. */
  reaches: string | undefined;
}

export function CommandButton({ about, reaches, children, onClick, ...props }: Props): ReactNode {
  const t = useWords();
  const { status, panel } = useStation();
  const { attempts, fail } = useCommands();
  const meaning = `${about.button} ${use(Position)}`;
  const [armedFor, arm] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => arm(meaning), ARM_MS);
    return () => clearTimeout(timer);
  }, [meaning]);

  const own = attempts.filter((attempt) => attempt.button === about.button);
  const isPending = own.some((attempt) => attempt.status === 'pending');
  const hasFailed = own.some((attempt) => attempt.status === 'failed' || attempt.status === 'unconfirmed');
  const isReady = armedFor === meaning && !isPending;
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
