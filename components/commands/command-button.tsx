'use client';

import { LoaderCircle, TriangleAlert } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useCommands } from '@/lib/client/commands';
import { useStation } from '@/lib/client/station';
import { Button, type ButtonProps } from '../ui/button';

/** A finger that was already on its way must not land on a button that has just taken another meaning. */
const ARM_MS = 400;

interface Props extends ButtonProps {
  /** What it does, and to what. Its commands are sent under this name. */
  button: string;
  /** The panel that the command has to reach, if any. */
  reaches: string | undefined;
}

export function CommandButton({ button, reaches, children, onClick, disabled, ...props }: Props): ReactNode {
  const { status, panel } = useStation();
  const own = useCommands().attempts.filter((attempt) => attempt.button === button);
  const [armedFor, arm] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => arm(button), ARM_MS);
    return () => clearTimeout(timer);
  }, [button]);

  const isPending = own.some((attempt) => attempt.status === 'pending');
  const hasFailed = own.some((attempt) => attempt.status === 'failed' || attempt.status === 'unconfirmed');
  const canReach = status === 'live' && (reaches === undefined || panel(reaches)?.status !== 'offline');
  const isReady = armedFor === button && !isPending;
  return (
    <Button
      disabled={disabled || !canReach}
      aria-disabled={!isReady}
      aria-busy={isPending}
      onClick={isReady ? onClick : undefined}
      {...props}
    >
      {isPending && <LoaderCircle aria-hidden size={20} className="shrink-0 motion-safe:animate-spin" />}
      {hasFailed && !isPending && <TriangleAlert aria-hidden size={20} className="shrink-0" />}
      {children}
    </Button>
  );
}
