'use client';

import { LoaderCircle, TriangleAlert } from 'lucide-react';
import { createContext, use, type ReactNode } from 'react';
import { useCommands, type About } from '@/lib/client/commands';
import { useStation } from '@/lib/client/station';
import { useArmed } from '../ui/armed';
import { Button, type ButtonProps } from '../ui/button';

/** Where in its list a button is. One that has just moved takes no tap. */
export const Position = createContext(0);

interface Props extends Omit<ButtonProps, 'about'> {
  about: About;
  /** Changes when the command comes to cover something new. */
  covering?: string;
}

export function CommandButton({ about, covering, children, onClick, ...props }: Props): ReactNode {
  const { status, isOffline } = useStation();
  const { attempts, failUnreached } = useCommands();
  const isArmed = useArmed(`${about.button} ${use(Position)} ${covering}`);
  const own = attempts.filter((attempt) => attempt.button === about.button);
  const isPending = own.some((attempt) => attempt.status === 'pending');
  const hasFailed = own.some((attempt) => attempt.status === 'failed' || attempt.status === 'unconfirmed');
  const isReady = isArmed && !isPending;
  const isUnreached = status !== 'live' || (about.panel !== undefined && isOffline(about.panel));
  // It is never `disabled` for that: a tap should learn why nothing happens, and the keyboard keep its place.
  return (
    <Button
      aria-disabled={!isReady || isUnreached}
      aria-busy={isPending}
      data-unable={isUnreached ? '' : undefined}
      onClick={isUnreached ? () => failUnreached(about) : isReady ? onClick : undefined}
      {...props}
    >
      {isPending && <LoaderCircle aria-hidden className="size-5 motion-safe:animate-spin" />}
      {hasFailed && !isPending && <TriangleAlert aria-hidden className="size-5" />}
      {children}
    </Button>
  );
}
