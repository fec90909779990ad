'use client';

import { ArrowDownLeft, ArrowUpRight, Cable } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ShownFrame } from '@/lib/api/monitor';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { FrameKind } from '@/lib/model/frame';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import { pointKey } from '@/lib/model/point';
import { stateWords } from '@/lib/words/terms';
import { formatTime } from '@/lib/words/time';
import type { Phrase } from '@/lib/words/words';

/** A Modbus answer is mostly zeros, and would fill the screen. */
const BYTES_SHOWN = 32;
const KIND_WORDS: Record<FrameKind, Phrase> = {
  opened: 'Connected',
  lost: 'Connection failed',
  dropped: 'Link given up',
  damaged: 'Damaged frame',
  noise: 'Stray bytes',
  refusal: 'frame|Refused',
  handshake: 'Handshake',
  receipt: 'Receipt',
  presence: 'Sign of life',
  time: 'Time',
  restart: 'Panel started',
  request: 'Request',
  'list-start': 'Start of the answer',
  'list-end': 'End of the answer',
  values: 'Values',
  report: 'kind|Message',
  end: 'kind|Ended',
  acknowledged: 'kind|Acknowledged',
  reset: 'Reset',
  command: 'kind|Command',
  other: 'Other',
};

export function FrameRow({ frame }: { frame: ShownFrame }): ReactNode {
  const t = useWords();
  const { at, direction, error, kind, text, textCode, points } = frame;
  const { timeZone } = useStation().session;
  const [Icon, directionWords] =
    direction === null
      ? [Cable, t('Link')]
      : direction === 'in'
        ? [ArrowDownLeft, t('Received')]
        : [ArrowUpRight, t('Sent')];
  const bytes = frame.bytes.toUpperCase().match(/../g) ?? [];
  const hex = <code className="text-xs/6 text-muted">{bytes.join(' ')}</code>;
  return (
    <li className={`grid grid-cols-[auto_auto_1fr] gap-x-3 px-3 py-1.5 ${error ? 'bg-caution-soft' : ''}`}>
      <span className="text-sm/6 tabular-nums">
        {formatTime(t, at, timeZone)}
        <span className="text-muted">{at.slice(19, 23)}</span>
      </span>
      <Icon
        role="img"
        aria-label={directionWords}
        className={`mt-0.5 size-5 ${direction === 'in' ? '' : 'text-muted'}`}
      />
      <div className="grid gap-x-4 wrap-anywhere lg:grid-cols-2">
        <div>
          <b className="font-semibold">{t(KIND_WORDS[kind])}</b>
          {error === 'repeated' && ` · ${t('Sent again')}`}
          {textCode ? ` · ${t.text(textCode)}` : text && <code className="ml-2 text-sm">{text}</code>}
          {points.map(({ panel, address, name, states = [] }) => (
            <p key={pointKey({ panel, address })} className="text-sm">
              {t.nameOf(name)}
              {address !== PANEL_ADDRESS && ` (${address})`}
              {states.map((state) => ` · ${stateWords(t, state)}`)}
            </p>
          ))}
        </div>
        {bytes.length > BYTES_SHOWN ? (
          <details>
            <summary className="min-h-12 content-center text-sm text-muted">
              {t('{count, number} bytes', { count: bytes.length })}
            </summary>
            {hex}
          </details>
        ) : (
          hex
        )}
      </div>
    </li>
  );
}
