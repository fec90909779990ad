// Calls to a worker thread, and the worker's side of them.

import { once } from 'node:events';
import { parentPort, Worker } from 'node:worker_threads';
import { Refusal } from '../refusal';

/** V8 sizes a heap's slack by its limit. Left to itself, it would give each thread hundreds of megabytes. */
const HEAP = { maxYoungGenerationSizeMb: 12, maxOldGenerationSizeMb: 1024 };

interface Call<Work> {
  id: number;
  work: Work;
}

interface Answer {
  id: number;
  result?: unknown;
  error?: { message: string; code?: string; meta?: unknown; status?: Refusal['status'] };
}

interface Running {
  worker: Worker;
  waiting: Map<number, { resolve(result: unknown): void; reject(error: Error): void }>;
}

export class Thread<Work> {
  private running: Running | undefined;
  private idle: NodeJS.Timeout | undefined;
  private calls = 0;
  private ended: Promise<unknown> | undefined;

  /** The worker starts at the first call, and again after it has died or, with `idleMs`, ended for want of work. */
  constructor(
    private readonly script: URL,
    private readonly data: unknown,
    private readonly idleMs?: number,
  ) {}

  call(work: Work): Promise<unknown> {
    clearTimeout(this.idle);
    return new Promise((resolve, reject) => {
      const id = ++this.calls;
      const { worker, waiting } = (this.running ??= this.spawn());
      worker.postMessage({ id, work } satisfies Call<Work>);
      waiting.set(id, { resolve, reject });
    });
  }

  /**
   * The worker ends itself between two queries. If it is ended in the middle of one, by `terminate`, by the process's
   * exit or by a full heap, libsql aborts the whole process.
   */
  async close(): Promise<void> {
    clearTimeout(this.idle);
    const worker = this.running?.worker;
    this.running = undefined;
    worker?.postMessage('close');
    if (worker) this.ended = once(worker, 'exit').catch(() => undefined);
    await this.ended;
  }

  private spawn(): Running {
    const running: Running = {
      worker: new Worker(this.script, { workerData: this.data, resourceLimits: HEAP }),
      waiting: new Map(),
    };
    const { worker, waiting } = running;
    let cause = new Error('The database thread ended');
    worker.on('message', ({ id, result, error }: Answer) => {
      const caller = waiting.get(id);
      waiting.delete(id);
      if (!error) caller?.resolve(result);
      else if (error.status) caller?.reject(new Refusal(error.status, error.code ?? '', error.message));
      else caller?.reject(Object.assign(new Error(error.message), error));
      if (this.idleMs && waiting.size === 0 && this.running === running) {
        this.idle = setTimeout(() => void this.close(), this.idleMs).unref();
      }
    });
    worker.on('error', (error) => (cause = error));
    worker.on('exit', () => {
      if (this.running === running) this.running = undefined;
      for (const caller of waiting.values()) caller.reject(cause);
    });
    return running;
  }
}

/** In the worker. A Refusal reaches the caller as one. */
export function answerCalls<Work>(perform: (work: Work) => unknown): void {
  async function answer({ id, work }: Call<Work>): Promise<Answer> {
    try {
      return { id, result: await perform(work) };
    } catch (error) {
      const { message, code, meta } = error as { message: string; code?: string; meta?: unknown };
      const status = error instanceof Refusal ? error.status : undefined;
      return { id, error: { message, code, status, meta: JSON.parse(JSON.stringify(meta ?? null)) as unknown } };
    }
  }
  parentPort?.on('message', (call: Call<Work> | 'close') => {
    // In a worker this ends the thread alone.
    if (call === 'close') process.exit();
    void answer(call).then((reply) => parentPort?.postMessage(reply));
  });
}
