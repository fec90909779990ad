// The exports under way, and how far each is. A download outlasts its route's handler, and so its turn in the queue of
// heavy reads: `EXPORT_LIMIT` bounds them instead.

import type { Logger } from 'pino';
import { EXPORT_LIMIT, type ExportProgress } from '@/lib/api/history';
import { problemFields } from '@/lib/api/problem';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import { Refusal } from '../../refusal';
import type { JournalWorker } from '../in-worker';
import type { ExportRequest } from './jobs';

const TICKETS_KEPT = 200;

export interface Download {
  name: string;
  /** Gives each piece to `send`, and waits for it. It throws, and never returns, if the file is not whole. */
  pour(send: (bytes: Uint8Array) => Promise<void>): Promise<void>;
}

export class Exports {
  private readonly running = new Set<JournalWorker<'exporting'>>();
  /** Also those whose export is over, until their thread has ended. */
  private readonly workers = new Set<JournalWorker<'exporting'>>();
  private readonly progress = new Map<string, ExportProgress>();

  constructor(
    private readonly newWorker: () => JournalWorker<'exporting'>,
    private readonly log: Logger,
  ) {}

  progressOf(owner: string, ticket: string): ExportProgress | undefined {
    return this.progress.get(`${owner} ${ticket}`);
  }

  /** `request` is called here so that its refusal reaches the progress too. `gone` tells that the caller has left. */
  async begin(
    owner: string,
    ticket: string | undefined,
    request: () => ExportRequest,
    gone: AbortSignal,
  ): Promise<Download> {
    const progress = this.track(ticket && `${owner} ${ticket}`);
    const worker = this.newWorker();
    const end = (state: ExportProgress['state'], problem?: Text | null): void => {
      if (progress.state === 'running') Object.assign(progress, { state, ...problemFields(problem ?? undefined) });
      this.running.delete(worker);
      void worker.close().then(() => this.workers.delete(worker));
    };
    const fail = (error: unknown): never => {
      const isRefusal = error instanceof Refusal;
      if (!isRefusal && !gone.aborted) this.log.error({ err: error }, 'An export failed');
      if (gone.aborted) end('cancelled');
      else end('failed', isRefusal ? error.text : text('station.error'));
      throw error;
    };
    const start = async (): Promise<string> => {
      gone.throwIfAborted();
      gone.addEventListener('abort', () => end('cancelled'));
      const wanted = request();
      if (this.running.size >= EXPORT_LIMIT) {
        throw new Refusal(429, 'too-many-exports', text('history.too-many-exports', { n: EXPORT_LIMIT }));
      }
      this.running.add(worker);
      this.workers.add(worker);
      return worker.begin(wanted);
    };
    const pour: Download['pour'] = async (send) => {
      for (let isLast = false; !isLast;) {
        gone.throwIfAborted();
        const piece = await worker.next();
        if (!piece) throw new Error('The export was lost with its thread');
        await send(piece.bytes);
        Object.assign(progress, { rows: piece.rows, fraction: piece.fraction });
        ({ isLast } = piece);
      }
      end('done');
    };
    return { name: await start().catch(fail), pour: (send) => pour(send).catch(fail) };
  }

  async close(): Promise<void> {
    await Promise.all([...this.workers].map((worker) => worker.close()));
  }

  private track(key: string | undefined): ExportProgress {
    const progress: ExportProgress = { state: 'running', rows: 0, fraction: 0, ...problemFields(undefined) };
    if (key) this.progress.set(key, progress);
    const oldest = [...this.progress].find(([, { state }]) => state !== 'running');
    if (oldest && this.progress.size > TICKETS_KEPT) this.progress.delete(oldest[0]);
    return progress;
  }
}
