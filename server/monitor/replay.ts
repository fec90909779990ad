// Runs a capture through its driver and the station's rules. It opens nothing. While it runs, it owns the process's clock.

import { install } from '@sinonjs/fake-timers';
import type { NewEntry } from '@/lib/model/entry';
import type { StationEvent } from '@/lib/model/event';
import { verbatim } from '@/lib/words/text';
import type { RegisterSource } from '../protocols/protocol';
import { protocolOf } from '../protocols/registry';
import { detachedStation } from '../site/links';
import type { RegisterListener } from '../transports/registers';
import type { Stream, StreamListener } from '../transports/stream';
import type { Traffic } from '../transports/traffic';
import type { Transports } from '../transports/transports';
import type { Capture } from './capture';

/** Time for a link to come up before a capture that starts in the middle. */
const LEAD_IN_MS = 300;
/** A driver that polls is answered until this long after the last captured byte, in which it reads every register. */
const ANSWERING_MS = 5000;

export interface Replayed {
  entries: NewEntry[];
  open: StationEvent[];
}

export function replay({ site, isWhole, traffic }: Capture): Replayed {
  const [link] = site.links;
  const support = link && protocolOf(link).replay;
  const registers = link && support?.registers?.(link, traffic);
  const first = traffic[0]?.at ?? 0;
  const clock = install({ now: first - LEAD_IN_MS, toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] });
  try {
    const entries: NewEntry[] = [];
    const peer = new Peer(registers);
    const { station, links } = detachedStation(site, {
      ...peer.transports,
      record(batch, stored) {
        entries.push(...batch.entries);
        stored?.();
      },
    });
    links.start();
    if (!isWhole) {
      peer.play({ at: clock.now, type: 'opened', bytes: Buffer.of() });
      for (const bytes of support?.opening ?? []) peer.play({ at: clock.now, type: 'in', bytes });
    }
    for (const each of traffic) {
      clock.tick(each.at - clock.now);
      peer.play(each);
    }
    if (registers) clock.tick(ANSWERING_MS);
    links.stop();
    return { entries, open: station.events() };
  } finally {
    clock.uninstall();
  }
}

/** The far end of the link. It says what was captured, whatever the driver writes. */
class Peer {
  private listener: (Omit<StreamListener, 'data'> & Partial<StreamListener>) | undefined;
  private isOpen = false;
  private heardAt = -Infinity;
  /** Answers the read that is out. */
  private answer: (() => void) | undefined;

  constructor(private readonly registers: RegisterSource | undefined) {}

  readonly transports: Transports = {
    openStream: (_, listener) => this.open(listener),
    openDatagrams: (_, listener) => this.open(listener),
    openRegisters: (_, listener) => ({
      ...this.open(listener),
      read: (first, count) => this.read(listener, first, count),
      write: () => undefined,
    }),
  };

  play({ type, bytes }: Traffic): void {
    if (type === 'in') {
      this.heardAt = Date.now();
      this.listener?.data?.(bytes);
      this.answer?.();
    } else if (type !== 'out') {
      this.answer = undefined;
      this.isOpen = type === 'opened';
      if (this.isOpen) this.listener?.opened?.();
      else this.listener?.lost(verbatim(bytes.toString()));
    }
  }

  private open(listener: NonNullable<Peer['listener']>): Stream {
    this.listener = listener;
    return { write: () => undefined, close: () => (this.listener = undefined) };
  }

  private read(listener: RegisterListener, first: number, count: number): void {
    const answer = (): void => {
      if (this.answer !== answer || !this.registers) return;
      this.answer = undefined;
      const reply = this.registers.read(first, count, Date.now());
      if (reply) listener.answer(reply);
    };
    this.answer = answer;
    if (Date.now() - this.heardAt < ANSWERING_MS) setTimeout(answer, 1);
  }
}

/** A line for each thing that happened, with UTC times, and then what was open at the end. */
export function transcriptOf({ entries, open }: Replayed, withMessages = false): string {
  const columns = (...parts: (string | null | undefined)[]): string =>
    parts
      .filter(Boolean)
      .join('  ')
      .replace(/\p{Cc}/gu, ' ');
  const happened = entries
    .filter(({ kind }) => withMessages || kind !== 'message')
    .map(({ at, kind, panel, address, name, state, text, raw }) =>
      columns(at, kind.padEnd(12), panel, address, state, address && name, text, withMessages ? raw : null),
    );
  const left = open.map(({ panel, address, state, active, acknowledged }) =>
    columns(' ', panel, address, state, active ? null : 'ended', acknowledged ? 'acknowledged' : null),
  );
  return [...happened, `Open at the end: ${open.length}`, ...left].join('\n');
}
