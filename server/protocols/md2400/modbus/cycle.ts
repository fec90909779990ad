// What to read in one cycle: the summaries, the nets that show anything, and a slice of the others.

import { addressOf } from '../location';
import type { PanelSettings } from '../settings';
import type { Mirror } from './mirror';
import { blocksOf, componentRegisters, registerOf, type Register } from './register-map';
import type { Summary } from './summaries';

/** A pre-alarm or a component that is off shows in no summary. This leaves a margin on the 5 s that they may take. */
const SWEEP_MS = 3500;

/** On a slow panel the slice is cut short after this, so that the summaries are not kept waiting. */
const SLICE_MS = 1000;
/** The most that the manual allows between two reads (4.1). */
const TOO_SELDOM_MS = 10_000;

export interface Net {
  name: string;
  summary: Register;
  components: Register[];
  /** Its turn in the sweep. */
  readIn: number;
  /** The last cycle in which it was part of the slice. */
  slicedIn: number;
  readAt: number;
}

export function netsOf(panels: PanelSettings[]): Net[] {
  return panels.flatMap((panel) =>
    panel.nets.map((net) => ({
      name: addressOf({ net }),
      summary: registerOf(panel, { net }),
      components: componentRegisters(panel, net),
      readIn: 0,
      slicedIn: 0,
      readAt: 0,
    })),
  );
}

export interface CycleInput {
  mirror: Mirror;
  summaries: Register[];
  nets: Net[];
  /** Counts from 1. */
  number: number;
  /** How long a cycle takes, from start to start. */
  periodMs: number;
  /** Read every net. */
  whole: boolean;
}

/** Yields each block to read. By the time it resumes, the mirror has the answer. */
export function* cycle({ mirror, summaries, nets, number, periodMs, whole }: CycleInput): Generator<Register[], void> {
  function* read(some: Net[]): Generator<Register[], void> {
    for (const net of some.filter(({ readIn }) => readIn < number)) {
      net.readIn = number;
      yield* blocksOf(net.components);
      net.readAt = performance.now();
    }
  }
  function* readSummaries(): Generator<Register[], void> {
    yield* blocksOf(summaries);
    const ofNets = summaries.filter(({ level }) => level === 'net');
    // A panel may refuse the nets that it lacks, and the others with them.
    if (ofNets.some(({ optional }) => optional))
      yield* blocksOf(ofNets.filter((each) => !each.optional && !mirror.isRead(each)));
    // Likewise, one lost panel of the ring must not take its neighbours offline.
    const shared = blocksOf(summaries.filter((each) => each.level === 'panel' && !mirror.isRead(each)));
    for (const register of shared.filter(({ length }) => length > 1).flat()) yield [register];
  }
  const isNew = (summary: Summary): boolean => !mirror.isRaised(summary);

  yield* readSummaries();
  const before = mirror.summaries(summaries);
  const isSet = (register: Register): boolean => mirror.valueOf(register) !== 0;
  const showsAnything = ({ summary, components }: Net): boolean => isSet(summary) || components.some(isSet);
  // The nets whose summary shows something come first, so that an alarm does not wait for the sweep.
  yield* read(nets.filter(({ summary }) => mirror.valueOf(summary)));
  // With all its summaries refused, the nets tell whether the panel is there at all.
  const isInDoubt = !summaries.some((each) => each.panel === nets[0]?.summary.panel && mirror.isRead(each));
  yield* read(whole || isInDoubt ? nets : nets.filter(showsAnything));
  const cyclesPerSweep = Math.max(1, Math.floor(SWEEP_MS / periodMs));
  const sliceEnds = performance.now() + SLICE_MS;
  const quiet = nets.filter(({ readIn }) => readIn < number).sort((a, b) => a.readIn - b.readIn);
  // At a quick pace, most cycles have no slice. Only slices count, so that chattering nets cannot put the next one off.
  const isDue = nets.every(({ slicedIn }) => number - slicedIn >= Math.floor(cyclesPerSweep / nets.length));
  for (const net of isDue ? quiet.slice(0, Math.ceil(nets.length / cyclesPerSweep)) : []) {
    net.slicedIn = number;
    if (performance.now() < sliceEnds) yield* read([net]);
  }

  // An alarm may have come between two of the summaries' reads, or a reset before the details. So look again: first
  // where the nets' summaries now point, then everywhere.
  let open = mirror.unexplained(before);
  for (const everywhere of [false, true]) {
    if (!open.some(isNew)) break;
    if (everywhere) yield* read(nets);
    yield* readSummaries();
    if (!everywhere) yield* read(nets.filter(({ summary }) => mirror.valueOf(summary)));
    const after = mirror.summaries(summaries);
    const isStillSet = ({ register, state }: Summary): boolean =>
      after.some((each) => each.register === register && each.state === state);
    open = mirror.unexplained(before.filter(isStillSet));
  }
  mirror.showSummaries(summaries, open);
  mirror.showStatus(
    nets.filter(({ readAt }) => performance.now() - readAt > TOO_SELDOM_MS).map(({ summary }) => summary.panel),
  );
}
