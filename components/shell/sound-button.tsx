'use client';

import { Volume2, VolumeOff, VolumeX } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useSound } from '@/lib/client/sound';
import { useNow } from '@/lib/client/station';
import { useArmed } from '../ui/armed';

/** A tap this soon after a new sound was meant for something else, or let the sound out. After a mute it is a second tap. */
const HEARD_MS = 1000;

export function SoundButton(): ReactNode {
  const t = useWords();
  const now = useNow();
  const { permission, isSounding, mutedUntil, mute, newest } = useSound();
  const isHeard = useArmed(`${newest} ${permission} ${mutedUntil}`, HEARD_MS);
  const isBlocked = permission === 'blocked';
  const isReady = isHeard || isBlocked || !(isSounding || mutedUntil);
  const [Icon, words] = isBlocked
    ? [VolumeX, t('Tap for sound')]
    : mutedUntil
      ? [VolumeOff, t('Muted {seconds} s', { seconds: Math.max(0, Math.floor((mutedUntil - now) / 1000)) })]
      : [Volume2, t(isSounding ? 'Mute 2 min' : 'Sound on')];
  const colours =
    isBlocked || mutedUntil
      ? 'border-caution text-caution'
      : isSounding
        ? 'border-white'
        : 'border-night-line text-night-muted';
  return (
    <button
      type="button"
      aria-disabled={!isReady}
      onClick={() => isReady && mute(isSounding && !isBlocked)}
      className={`flex h-13 w-25 shrink-0 flex-col items-center justify-center rounded-lg border text-xs font-semibold tabular-nums ${colours}`}
    >
      <Icon aria-hidden className="size-5" />
      {words}
    </button>
  );
}
