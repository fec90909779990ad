'use client';

import { Volume2, VolumeOff, VolumeX } from 'lucide-react';
import { useEffect, useState, useSyncExternalStore, type ReactNode } from 'react';
import { Sounder, type Tone } from '@/lib/client/sounder';
import { useStation } from '@/lib/client/station';
import { demandsAttention } from '@/lib/model/category';
import { bySeverityThenAge } from '@/lib/model/event';

const MUTE_MS = 120_000;

/** Sounds for the most severe unacknowledged event, and for a lost station. A mute is short and acknowledges nothing. */
export function SoundButton(): ReactNode {
  const { events, status } = useStation();
  const [sounder] = useState(() => new Sounder());
  const isAllowed = useSyncExternalStore(sounder.subscribe, sounder.isAllowed, () => false);
  const [muted, setMuted] = useState<Set<string>>();

  const calling = events
    .filter((event) => !event.acknowledged && demandsAttention(event.category))
    .sort(bySeverityThenAge);
  const reasons = [...calling.map(({ id, raisedAt }) => `${id} ${raisedAt}`), ...(status === 'lost' ? ['lost'] : [])];
  if (muted && (reasons.length === 0 || reasons.some((reason) => !muted.has(reason)))) setMuted(undefined);
  const tone = reasons.length > 0 && !muted ? ((calling[0]?.category ?? 'fault') as Tone) : undefined;

  useEffect(() => {
    sounder.play(tone);
    return () => sounder.play(undefined);
  }, [sounder, tone, isAllowed]);

  useEffect(() => {
    const timer = muted && setTimeout(() => setMuted(undefined), MUTE_MS);
    return () => clearTimeout(timer);
  }, [muted]);

  const [Icon, words] = !isAllowed
    ? [VolumeX, 'Tap for sound']
    : muted
      ? [VolumeOff, 'Muted']
      : [Volume2, tone ? 'Mute 2 min' : 'Sound on'];
  const colours = isAllowed && !muted ? 'border-slate-700 text-slate-200' : 'border-caution text-caution';
  return (
    <button
      type="button"
      onClick={() => setMuted(isAllowed && tone ? new Set(reasons) : undefined)}
      className={`flex h-13 w-24 flex-col items-center justify-center rounded-lg border text-xs font-semibold ${colours}`}
    >
      <Icon aria-hidden size={20} />
      {words}
    </button>
  );
}
