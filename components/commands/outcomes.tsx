'use client';

import { Check, LoaderCircle, TriangleAlert } from 'lucide-react';
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { useCommands, type Attempt } from '@/lib/client/commands';
import { Button } from '../ui/button';
import { ACTION_WORDS, COMMAND_WORDS } from '../words';

const SUCCESS_MS = 3000;
const SHOWN = 3;

/** How this console's commands are doing. A success fades; a failure stays until it is read. */
export function Outcomes(): ReactNode {
  const { attempts } = useCommands();
  return (
    <div
      role="status"
      className="pointer-events-none absolute bottom-3 left-3 z-10 flex max-w-[min(38rem,95%)] flex-col items-start gap-2"
    >
      {attempts.slice(-SHOWN).map((attempt) => (
        <Outcome key={attempt.key} attempt={attempt} />
      ))}
    </div>
  );
}

function Outcome({ attempt: { key, action, name, status, problem } }: { attempt: Attempt }): ReactNode {
  const { dismiss } = useCommands();
  const isSuccess = status === 'confirmed' || status === 'delivered';
  const isFailure = !isSuccess && status !== 'pending';
  const fade = useEffectEvent(() => dismiss(key));
  useEffect(() => {
    const timer = isSuccess ? setTimeout(() => fade(), SUCCESS_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isSuccess]);

  const Icon = isSuccess ? Check : isFailure ? TriangleAlert : LoaderCircle;
  const colours = isFailure
    ? 'pointer-events-auto border-caution-edge bg-caution'
    : 'border-slate-900 bg-slate-900 text-white';
  return (
    <div className={`flex items-center gap-3 rounded-lg border px-4 py-2.5 shadow-lg ${colours}`}>
      <Icon aria-hidden size={22} className={`shrink-0 ${status === 'pending' ? 'motion-safe:animate-spin' : ''}`} />
      <p>
        <b>
          {ACTION_WORDS[action]}: {COMMAND_WORDS[status]}
        </b>{' '}
        · {name}
        {problem && <span className="block">{problem}</span>}
      </p>
      {isFailure && <Button onClick={() => dismiss(key)}>Close</Button>}
    </div>
  );
}
