// Each panel's points as JSON, built once for each revision however many ask, and told by difference.
//
// Only the drivers know the points, so a list is read on their thread, but in slices between which they have their
// turn. Its digest and its compression are made elsewhere.

import { setImmediate, setTimeout } from 'node:timers/promises';
import type { PointsAnswer } from '@/lib/api/station';
import type { Station } from '../station/api';
import { Turns } from '../turns';
import { digestOfBytes, PreparedJson } from './prepared-json';

const POINTS_PER_SLICE = 250;
/** A panel that changes with every message has its list built this often at most. */
const REBUILD_MS = 250;
/** A console that is further behind than this many lists gets the whole one. */
const TAGS_KEPT = 200;
const OPENING = '{"points":[';

/** Where a point's JSON is in the list's bytes, and the `number` of the list in which it last changed. */
interface Cut {
  start: number;
  end: number;
  changedIn: number;
}

export interface PointList {
  /** It changes whenever the content does, and only then. */
  tag: string;
  /** `{ points, tag }` */
  json: PreparedJson<PointsAnswer>;
}

interface Built extends PointList {
  number: number;
  /** The panel's revision, and how many of its readings had changed, when the build began. */
  stamp: string;
  builtAt: number;
  /** By address, in the list's order. */
  cuts: Map<string, Cut>;
  /** By address: the `number` of the list that it left in. */
  removed: Map<string, number>;
  /** The `number` of this list and of those before it, by their tags. */
  numbers: Map<string, number>;
  /** By the tag that they start from. */
  differences: Map<string, PreparedJson<PointsAnswer>>;
}

export class PointLists {
  private readonly built = new Map<string, Built>();
  /** Builds that have not begun, so they will have all that has changed by now. */
  private readonly scheduled = new Map<string, Promise<Built>>();
  private readonly readings = new Map<string, number>();
  /** One list is built at a time. */
  private readonly turns = new Turns();

  constructor(
    private readonly station: Station,
    private readonly rebuildMs = REBUILD_MS,
  ) {
    station.subscribe(({ readings, forgotten }) => {
      for (const { panel } of readings) this.readings.set(panel, (this.readings.get(panel) ?? 0) + 1);
      for (const panel of forgotten) for (const kept of [this.built, this.readings]) kept.delete(panel);
    });
  }

  /** As of this call, or later. */
  of(panel: string): Promise<PointList> {
    return this.current(panel);
  }

  /** What has changed since the list with that `tag`, or the whole list if the tag is not known. */
  async since(panel: string, tag: string): Promise<PreparedJson<PointsAnswer>> {
    const list = await this.current(panel);
    const number = list.numbers.get(tag);
    if (number === undefined) return list.json;
    const difference = list.differences.get(tag) ?? differenceOf(list, number);
    list.differences.set(tag, difference);
    return difference;
  }

  private async current(panel: string): Promise<Built> {
    const last = this.built.get(panel);
    if (last?.stamp === this.stampOf(panel)) return last;
    const scheduled = this.scheduled.get(panel) ?? this.schedule(panel, (last?.builtAt ?? -Infinity) + this.rebuildMs);
    this.scheduled.set(panel, scheduled);
    return scheduled;
  }

  private async schedule(panel: string, notBefore: number): Promise<Built> {
    await setTimeout(Math.max(0, notBefore - performance.now()));
    return this.turns.take(() => {
      this.scheduled.delete(panel);
      const last = this.built.get(panel);
      return last?.stamp === this.stampOf(panel) ? last : this.build(panel, last);
    });
  }

  private async build(panel: string, last: Built | undefined): Promise<Built> {
    const stamp = this.stampOf(panel);
    const number = (last?.number ?? 0) + 1;
    const cuts = new Map<string, Cut>();
    const chunks = [Buffer.from(OPENING)];
    const before = last && Buffer.from(last.json.bytes.buffer, last.json.bytes.byteOffset, last.json.bytes.length);
    let length = OPENING.length;
    for (const points of this.station.panels.pointsInSlices(panel, POINTS_PER_SLICE)) {
      let slice = '';
      for (const point of points) {
        const json = JSON.stringify(point);
        const comma = cuts.size > 0 ? ',' : '';
        const old = last?.cuts.get(point.address);
        const start = length + comma.length;
        length = start + Buffer.byteLength(json);
        const isSame = old && before?.toString('utf8', old.start, old.end) === json;
        cuts.set(point.address, { start, end: length, changedIn: isSame ? old.changedIn : number });
        slice += comma + json;
      }
      chunks.push(Buffer.from(slice));
      await setImmediate();
    }
    const tag = await digestOfBytes(Buffer.concat(chunks));
    const json =
      tag === last?.tag
        ? last.json
        : new PreparedJson<PointsAnswer>(Buffer.concat([...chunks, Buffer.from(`],"tag":"${tag}"}`)]));
    const list = {
      tag,
      json,
      number,
      stamp,
      builtAt: performance.now(),
      cuts,
      ...historyOf(last, cuts, number, tag),
      differences: new Map(),
    };
    if (this.station.panels.get(panel)) this.built.set(panel, list);
    return list;
  }

  private stampOf(panel: string): string {
    return `${this.station.panels.get(panel)?.revision} ${this.readings.get(panel)}`;
  }
}

/** A difference cannot tell of points that changed places, so after that nobody gets one from an earlier list. */
function historyOf(
  last: Built | undefined,
  cuts: Built['cuts'],
  number: number,
  tag: string,
): Pick<Built, 'removed' | 'numbers'> {
  const earlier = [...(last?.cuts.keys() ?? [])];
  const kept = earlier.filter((address) => cuts.has(address));
  const isInOrder = kept.every(
    (address, n) => n === 0 || (cuts.get(kept[n - 1] ?? '')?.start ?? 0) < (cuts.get(address)?.start ?? 0),
  );
  if (!last || !isInOrder) return { removed: new Map(), numbers: new Map([[tag, number]]) };
  const removed = new Map([...last.removed].filter(([address]) => !cuts.has(address)));
  for (const address of earlier) if (!cuts.has(address)) removed.set(address, number);
  return { removed, numbers: new Map([...last.numbers].slice(1 - TAGS_KEPT)).set(tag, number) };
}

function differenceOf({ tag, json, cuts, removed }: Built, since: number): PreparedJson<PointsAnswer> {
  const bytes = Buffer.from(json.bytes.buffer, json.bytes.byteOffset, json.bytes.length);
  const changed = [...cuts.values()].flatMap((cut, index) => (cut.changedIn > since ? { ...cut, index } : []));
  const difference = {
    indexes: changed.map(({ index }) => index),
    removed: [...removed].flatMap(([address, number]) => (number > since ? address : [])),
  };
  const points = changed.map(({ start, end }) => bytes.toString('utf8', start, end)).join();
  return new PreparedJson(
    Buffer.from(`${OPENING}${points}],"tag":"${tag}","difference":${JSON.stringify(difference)}}`),
  );
}
