// The HTTP side of the benchmark's consoles. It makes the requests of lib/client/points.ts and topics.ts, with a browser's
// six connections and its cache. It has a thread of its own, so that it does not hold up the timing of the alarms.

import { Agent, get, type IncomingMessage } from 'node:http';
import { constants, setPriority } from 'node:os';
import { buffer } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { gunzipSync } from 'node:zlib';
import { TOPICS, type Topic } from '@/lib/api/socket';
import { refreshed, type Revised } from '@/lib/model/revised';

const REFRESH_MS = 300;
const RETRY_MS = 2000;

export type Happening =
  /** A console has its snapshot. */
  | { console: number; revisions: [panel: string, revision: number][]; connected?: true }
  | { console: number; stale: Topic }
  /** So many calls at once, with no retry. */
  | { burst: string; calls: number };

/** How many answers of each status have come, and their bytes on the wire, since the last tally. */
export type Tally = Record<string, number>;

export class Browsers {
  private readonly worker: Worker;

  constructor(url: string, cookies: string[]) {
    this.worker = new Worker(new URL(import.meta.url), { workerData: { url, cookies } });
  }

  tell(happening: Happening): void {
    this.worker.postMessage(happening);
  }

  /** Resolves when all that the consoles have begun to fetch by now has come. */
  settled(): Promise<Tally> {
    this.worker.postMessage('tally');
    return new Promise((resolve) => this.worker.once('message', resolve));
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }
}

let tally: Tally = {};
const underWay = new Set<Promise<unknown>>();
/** Every console gets the same bodies, so each is read once. Only what decides the next request is kept. */
const bodies = new Map<string, unknown>();

class Browser {
  private readonly agent = new Agent({ keepAlive: true, maxSockets: 6 });
  private readonly etags = new Map<string, string>();
  private readonly lists = new Map<string, { wanted: number; fetched?: number; tag?: string; isBusy?: boolean }>();
  private readonly items = new Map<string, Revised[]>();

  constructor(
    private readonly url: string,
    private readonly cookie: string,
  ) {}

  async follow(panel: string, revision: number): Promise<void> {
    const list = Object.assign(this.lists.get(panel) ?? {}, { wanted: revision }) as NonNullable<
      ReturnType<typeof this.lists.get>
    >;
    this.lists.set(panel, list);
    if (list.isBusy) return;
    list.isBusy = true;
    while (list.fetched !== list.wanted) {
      if (list.tag) await pause(REFRESH_MS);
      const { wanted } = list;
      list.tag = (
        await this.read<{ tag: string }>(`/panels/${panel}/points${list.tag ? `?since=${list.tag}` : ''}`)
      ).tag;
      list.fetched = wanted;
    }
    list.isBusy = false;
  }

  async refresh(topic: Topic): Promise<void> {
    // A console fetches these only while a page shows them. Here every one does.
    if (topic !== 'plans' && topic !== 'procedures') return this.read(`/${topic}`);
    const fresh = await refreshed(this.items.get(topic), {
      all: async () => (await this.read<Record<string, Revised[]>>(`/${topic}`))[topic] ?? [],
      revisions: async () => (await this.read<{ revisions: never }>(`/${topic.slice(0, -1)}-revisions`)).revisions,
      one: (id) => this.read(`/${topic}/${id}`),
    });
    this.items.set(topic, fresh);
  }

  async ask(path: string, agent: Agent | false = this.agent): Promise<{ answer: IncomingMessage; bytes: Buffer }> {
    const known = this.etags.get(path);
    const headers = {
      cookie: this.cookie,
      'accept-encoding': 'gzip',
      ...(known && agent && { 'if-none-match': known }),
    };
    const answer = await new Promise<IncomingMessage>((resolve, reject) =>
      get(`${this.url}/api/v1${path}`, { agent, headers }, resolve).on('error', reject),
    );
    const bytes = await buffer(answer);
    for (const [key, n] of [
      [`${answer.statusCode}`, 1],
      ['bytes', bytes.length],
    ] as const)
      tally[key] = (tally[key] ?? 0) + n;
    return { answer, bytes };
  }

  private async read<Body>(path: string): Promise<Body> {
    const { answer, bytes } = await this.ask(path);
    const { etag, 'content-encoding': encoding } = answer.headers;
    if (answer.statusCode === 429) return pause(RETRY_MS).then(() => this.read(path));
    if (answer.statusCode !== 200 && answer.statusCode !== 304) throw new Error(`${path}: ${bytes.toString()}`);
    if (etag) this.etags.set(path, etag);
    if (etag && bodies.has(etag)) return bodies.get(etag) as Body;
    const body = { ...(JSON.parse((encoding ? gunzipSync(bytes) : bytes).toString()) as object), points: undefined };
    if (etag) bodies.set(etag, body);
    return body as Body;
  }
}

if (!isMainThread) {
  // Real consoles have processors of their own.
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  const { url, cookies } = workerData as { url: string; cookies: string[] };
  const browsers = cookies.map((cookie) => new Browser(url, cookie));
  const track = (work: Promise<unknown>): void => {
    underWay.add(work);
    void work.then(() => underWay.delete(work));
  };
  const report = async (): Promise<void> => {
    await Promise.all(underWay);
    parentPort?.postMessage(tally);
    tally = {};
  };
  parentPort?.on('message', (happening: Happening | 'tally') => {
    if (happening === 'tally') return void report();
    if ('burst' in happening) {
      for (const browser of browsers.slice(0, happening.calls)) track(browser.ask(happening.burst, false));
      return;
    }
    const browser = browsers[happening.console] as Browser;
    if ('stale' in happening) return track(browser.refresh(happening.stale));
    for (const topic of happening.connected ? TOPICS : []) track(browser.refresh(topic));
    for (const [panel, revision] of happening.revisions) track(browser.follow(panel, revision));
  });
}
