'use client';

// This console's own commands. Each is sent once, at the tap, and never again.

import { createContext, use, useState, type ReactNode } from 'react';
import type { CommandRequest } from '../api/commands';
import type { Action } from '../model/action';
import type { Command, CommandStatus } from '../model/command';
import { ask, errorWords, randomKey, type ApiError } from './api';
import { useWords } from './language';
import { useStation } from './station';

/** The station refuses a request that reaches it later than this after the tap. */
const ARRIVE_WITHIN_MS = 5000;
const KEPT = 30;

export interface About {
  /** Names the button, so that it can show how its command is doing. */
  button: string;
  action: Action;
  name: string;
  /** The id of the event that it is for. */
  event?: string;
  /** The panel that it has to reach. */
  panel?: string;
}

export interface Attempt extends About {
  key: string;
  id?: string;
  status: CommandStatus;
  problem: string | null;
  /** What was out of reach at the tap: the station, or `panel` with the status that it has had `since`. */
  lost?: 'station' | { since: string | undefined };
}

interface Commander {
  /** Oldest first. */
  attempts: Attempt[];
  send: (request: CommandRequest, about: About) => void;
  /** Records a tap that cannot be sent. */
  fail: (about: About, problem: string) => void;
  /** Likewise, because the station or else the panel is out of reach. */
  failUnreached: (about: About) => void;
  dismiss: (key: string) => void;
}

const Context = createContext<Commander | undefined>(undefined);

export function CommandsProvider({ children }: { children: ReactNode }): ReactNode {
  const t = useWords();
  const { commands, events, panel, isOffline, status: line, seq, now, isLiveNow } = useStation();
  const [sent, setSent] = useState<Attempt[]>([]);

  function record(about: About, status: CommandStatus, problem: string | null, lost?: Attempt['lost']): string {
    const key = randomKey();
    const isSuperseded = (old: Attempt): boolean => old.button === about.button && latest(old).status !== 'pending';
    setSent((all) => [
      ...all.filter((old) => !isSuperseded(old)).slice(-KEPT),
      { key, ...about, status, problem, lost },
    ]);
    return key;
  }

  function fail(about: About, problem: string): void {
    record(about, 'failed', problem);
  }

  function lostPanel(about: About): Attempt['lost'] {
    return { since: panel(about.panel ?? '')?.since };
  }

  function failUnreached(about: About): void {
    if (!isLiveNow()) record(about, 'failed', t('There is no connection to the station. Nothing was sent.'), 'station');
    else
      record(about, 'failed', t('The panel is offline. Nothing was sent. Go to the panel itself.'), lostPanel(about));
  }

  function send(request: CommandRequest, about: About): void {
    if (!isLiveNow()) return failUnreached(about);
    const key = record(about, 'pending', null);
    const update = (fields: Partial<Attempt>): void =>
      setSent((all) => all.map((attempt) => (attempt.key === key ? { ...attempt, ...fields } : attempt)));
    const body = { seq, ...request, notAfter: new Date(now() + ARRIVE_WITHIN_MS).toISOString() };
    ask('POST /commands', { body, headers: { 'Idempotency-Key': key } }).then(
      (command) => update({ id: command.id, ...outcomeOf(command) }),
      (error: ApiError) =>
        update({
          status: error.status === 0 ? 'unconfirmed' : 'failed',
          problem: errorWords(t, error),
          lost: error.code === 'offline' ? lostPanel(about) : undefined,
        }),
    );
  }

  function outcomeOf({ status, problem, problemCode }: Command): Pick<Attempt, 'status' | 'problem'> {
    return { status, problem: problem && t.text(problemCode ?? problem) };
  }

  function latest(attempt: Attempt): Attempt {
    if (attempt.status !== 'pending') return attempt;
    const command = commands.find(({ id }) => id === attempt.id);
    if (command && command.status !== 'pending') return { ...attempt, ...outcomeOf(command) };
    return line === 'live'
      ? attempt
      : { ...attempt, status: 'unconfirmed', problem: t('The connection to the station was lost.') };
  }

  /** A failure goes once it is no longer true: what was lost is back, or its event has been dealt with after all. */
  function hasLapsed({ status, action, event: id, panel: reaches = '', lost }: Attempt): boolean {
    if (line !== 'live' || (status !== 'failed' && status !== 'unconfirmed')) return false;
    if (lost) return lost === 'station' || (!isOffline(reaches) && panel(reaches)?.since !== lost.since);
    if (id === undefined) return false;
    const event = events.find((each) => each.id === id);
    return !event || (action === 'acknowledge' && event.acknowledged);
  }

  // An outcome is kept here, since the station's list of recent commands moves on.
  const attempts = sent.map(latest).filter((attempt) => !hasLapsed(attempt));
  if (sent.some((attempt, index) => attempt !== attempts[index])) setSent(attempts);

  const dismiss = (key: string): void => setSent((all) => all.filter((attempt) => attempt.key !== key));
  return <Context value={{ attempts, send, fail, failUnreached, dismiss }}>{children}</Context>;
}

/** For another request that gives commands. Call what it returns at the tap: it throws unless the station is live. */
export function useConditions(): () => { seq: number; notAfter: string } {
  const t = useWords();
  const { seq, now, isLiveNow } = useStation();
  return () => {
    if (!isLiveNow()) throw new Error(t('There is no connection to the station. Nothing was sent.'));
    return { seq, notAfter: new Date(now() + ARRIVE_WITHIN_MS).toISOString() };
  };
}

export function useCommands(): Commander {
  const commander = use(Context);
  if (!commander) throw new Error('useCommands needs a CommandsProvider');
  return commander;
}
