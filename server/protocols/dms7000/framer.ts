import type { FrameKind, FrameMeaning } from '@/lib/model/frame';
import type { Framer } from '../framer';
import { Iso1745Framer } from '../iso1745/framer';
import { FRAME_END, FRAME_START, PRESENCE, RESET } from './control-codes';
import { interpret } from './interpret';
import { locate } from './location';
import type { Dms7000Link } from './settings';
import { isTimeTelegram, parseTelegram, printable } from './telegram';
import { Units } from './units';

const POLLING = '53';
const BY_CODE: Record<string, FrameKind> = {
  [PRESENCE]: 'presence',
  [FRAME_START]: 'list-start',
  [FRAME_END]: 'list-end',
  [RESET]: 'reset',
};

export function dms7000Framer(link: Dms7000Link): Framer {
  const units = new Units(link, { get: () => undefined, set: () => undefined, entries: () => [] });
  return new Iso1745Framer({ isRoutine: (text) => text.endsWith(PRESENCE), meaning: (text) => meaningOf(text, units) });
}

function meaningOf(raw: string, units: Units): FrameMeaning {
  const text = printable(raw);
  const telegram = parseTelegram(raw);
  if (!telegram) return { kind: isTimeTelegram(raw) ? 'time' : 'other', text };
  const unit = units.at(telegram.unit) ?? units.discover(telegram.unit);
  const isPolling = telegram.dataA === POLLING;
  const point = { panel: unit.id, address: isPolling ? 'panel' : locate(telegram, unit.model).address };
  if (telegram.separator === 'R') return { kind: isPolling ? 'request' : 'command', text, points: [point] };
  const kind = BY_CODE[telegram.dataA + telegram.dataB];
  const seen = kind ? undefined : interpret(telegram, unit, () => []).observations[0];
  if (seen?.type !== 'began') {
    const other = seen?.type === 'ended' ? 'end' : seen?.type === 'acknowledged' ? 'acknowledged' : 'values';
    return { kind: kind ?? other, text, points: [point] };
  }
  const { state, category } = seen.condition;
  return { kind: 'report', text, points: [{ ...point, states: [{ state, category }] }] };
}
