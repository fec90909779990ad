'use client';

import { Check, LoaderCircle, TriangleAlert } from 'lucide-react';
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { useCommands, type Attempt } from '@/lib/client/commands';
import { useWords } from '@/lib/client/language';
import { Button } from '../ui/button';
import { ACTION_WORDS, COMMAND_WORDS } from '@/lib/words/terms';

const SUCCESS_MS = 3000;
const SHOWN = 3;

/** How this console's commands are doing. A success fades; a failure stays until it is read. */
export function Outcomes(): ReactNode {
  const { attempts } = useCommands();
  return (
    <div
      role="status"
      className="pointer-events-none absolute bottom-15 left-3 sm:bottom-3 z-10 flex max-w-[min(38rem,95%)] flex-col items-start gap-2"
    >
      {attempts.slice(-SHOWN).map((attempt) => (
        <Outcome key={attempt.key} attempt={attempt} />
      ))}
    </div>
  );
}

function Outcome({ attempt: { key, action, name, status, problem } }: { attempt: Attempt }): ReactNode {
  const t = useWords();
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
    ? 'pointer-events-auto border-caution-edge bg-caution text-night'
    : 'border-ink bg-ink text-surface';
  return (
    <div className={`flex items-center gap-3 rounded-lg border px-4 py-2.5 shadow-lg ${colours}`}>
      <Icon aria-hidden className={`size-5.5 shrink-0 ${status === 'pending' ? 'motion-safe:animate-spin' : ''}`} />
      <p>
        <b>{t('{what}: {how}', { what: t(ACTION_WORDS[action]), how: t(COMMAND_WORDS[status]) })}</b> · {name}
        {problem && <span className="block">{problem}</span>}
      </p>
      {isFailure && (
        <Button look="dark" onClick={() => dismiss(key)}>
          {t('Close')}
        </Button>
      )}
    </div>
  );
}
