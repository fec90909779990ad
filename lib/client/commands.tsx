'use client';

// This console's own commands. Each is sent once, at the tap, and never again.

import { createContext, use, useState, type ReactNode } from 'react';
import type { CommandRequest } from '../api/commands';
import type { Action } from '../model/action';
import type { Command, CommandStatus } from '../model/command';
import { api, type ApiError } from './api';
import { useStation } from './station';

/** The station refuses a request that reaches it later than this after the tap. */
const ARRIVE_WITHIN_MS = 5000;
const KEPT = 30;

export interface Attempt {
  key: string;
  /** Names the button, so that it can show how its command is doing. */
  button: string;
  action: Action;
  name: string;
  id?: string;
  status: CommandStatus;
  problem: string | null;
}

interface Commander {
  /** Oldest first. */
  attempts: Attempt[];
  send: (request: CommandRequest, about: Pick<Attempt, 'button' | 'name'>) => void;
  dismiss: (key: string) => void;
}

const Context = createContext<Commander | undefined>(undefined);

export function CommandsProvider({ children }: { children: ReactNode }): ReactNode {
  const { commands, status: line, seq, now } = useStation();
  const [sent, setSent] = useState<Attempt[]>([]);

  function send(request: CommandRequest, about: Pick<Attempt, 'button' | 'name'>): void {
    // There is no crypto.randomUUID on plain HTTP.
    const key = crypto.getRandomValues(new Uint32Array(4)).join('-');
    const update = (fields: Partial<Attempt>): void =>
      setSent((all) => all.map((attempt) => (attempt.key === key ? { ...attempt, ...fields } : attempt)));
    const isSuperseded = (old: Attempt): boolean => old.button === about.button && latest(old).status !== 'pending';
    const attempt: Attempt = { key, ...about, action: request.action, status: 'pending', problem: null };
    setSent((all) => [...all.filter((old) => !isSuperseded(old)).slice(-KEPT), attempt]);
    if (line !== 'live') return update({ status: 'failed', problem: 'There is no connection to the station.' });

    const body = { seq, ...request, notAfter: new Date(now() + ARRIVE_WITHIN_MS).toISOString() };
    api<Command>('POST', '/commands', body, { 'Idempotency-Key': key }).then(
      ({ id, status, problem }) => update({ id, status, problem }),
      ({ status, message }: ApiError) => update({ status: status === 0 ? 'unconfirmed' : 'failed', problem: message }),
    );
  }

  function latest(attempt: Attempt): Attempt {
    if (attempt.status !== 'pending' || attempt.id === undefined) return attempt;
    const command = commands.find(({ id }) => id === attempt.id);
    if (command && command.status !== 'pending')
      return { ...attempt, status: command.status, problem: command.problem };
    return line === 'live'
      ? attempt
      : { ...attempt, status: 'unconfirmed', problem: 'The connection to the station was lost.' };
  }

  // An outcome is kept here, since the station's list of recent commands moves on.
  const attempts = sent.map(latest);
  if (attempts.some((attempt, index) => attempt !== sent[index])) setSent(attempts);

  const dismiss = (key: string): void => setSent((all) => all.filter((attempt) => attempt.key !== key));
  return <Context value={{ attempts, send, dismiss }}>{children}</Context>;
}

export function useCommands(): Commander {
  const commander = use(Context);
  if (!commander) throw new Error('useCommands needs a CommandsProvider');
  return commander;
}
