'use client';

// What this console sounds: the most severe unacknowledged event, or a lost station. No page or filter has a say in it.

import { createContext, use, useEffect, useMemo, useRef, useState, useSyncExternalStore, type ReactNode } from 'react';
import { isAlarm } from '../model/category';
import { isCalling, latestRaise, raiseOf } from '../model/event';
import { sounder, TONES, type Permission, type Tone } from './sounder';
import { useStation } from './station';

const MUTE_MS = 120_000;
const TEST_STEP_MS = 2000;

interface Sound {
  permission: Permission;
  isSounding: boolean;
  /** Changes with each new cause. */
  newest: string;
  /** By the station's clock. */
  mutedUntil: number | undefined;
  /** For this console alone. It acknowledges nothing, and ends with the next cause. */
  mute: (isMuted: boolean) => void;
  /** The tone that the sound and lamp test is at. Anything real ends the test. */
  testing: Tone | undefined;
  test: (isRunning: boolean) => void;
}

const Context = createContext<Sound | undefined>(undefined);

export function SoundProvider({ children }: { children: ReactNode }): ReactNode {
  const { events, status, now } = useStation();
  const permission = useSyncExternalStore<Permission>(sounder.subscribe, sounder.permission, () => 'asking');
  const [muted, setMuted] = useState<{ causes: Set<string>; until: number }>();
  const [testing, setTesting] = useState<Tone>();

  const { causes, called, alarms, newest } = useMemo(() => {
    const calling = events.filter(isCalling);
    const isLost = status === 'lost';
    return {
      causes: [...calling.map(raiseOf), ...(isLost ? ['lost'] : [])],
      newest: `${latestRaise(calling)} ${isLost}`,
      called: TONES.find((tone) => calling.some(({ category }) => category === tone)) ?? (isLost ? 'fault' : undefined),
      alarms: new Set(calling.filter(({ category }) => isAlarm(category)).map(raiseOf)),
    };
  }, [events, status]);
  if (muted && (causes.length === 0 || causes.some((cause) => !muted.causes.has(cause)))) setMuted(undefined);
  const real = muted ? undefined : called;
  if (real && testing) setTesting(undefined);
  const tone = real ?? testing;

  useEffect(() => {
    sounder.play(tone);
    return () => sounder.play(undefined);
  }, [tone, permission]);

  const heard = useRef(alarms);
  useEffect(() => {
    if (heard.current.size > 0 && [...alarms].some((alarm) => !heard.current.has(alarm))) sounder.announce();
    heard.current = alarms;
  }, [alarms]);

  useEffect(() => {
    const timer = muted && setTimeout(() => setMuted(undefined), MUTE_MS);
    return () => clearTimeout(timer);
  }, [muted]);

  useEffect(() => {
    const timer = testing && setTimeout(() => setTesting(TONES[TONES.indexOf(testing) + 1]), TEST_STEP_MS);
    return () => clearTimeout(timer);
  }, [testing]);

  const sound: Sound = {
    permission,
    isSounding: real !== undefined,
    newest,
    mutedUntil: muted?.until,
    mute: (isMuted) => setMuted(isMuted ? { causes: new Set(causes), until: now() + MUTE_MS } : undefined),
    testing,
    test: (isRunning) => setTesting(isRunning ? TONES[0] : undefined),
  };
  return <Context value={sound}>{children}</Context>;
}

export function useSound(): Sound {
  const sound = use(Context);
  if (!sound) throw new Error('useSound needs a SoundProvider');
  return sound;
}
