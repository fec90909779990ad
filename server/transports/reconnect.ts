import type { Text } from '@/lib/model/text';

const RETRY_MS = [250, 500, 1000];
/** With the 3 s that a TCP attempt may take, this keeps attempts within 5 s of each other. */
const LAST_RETRY_MS = 2000;

/** How one attempt at a connection tells of its fate. */
export interface Attempt {
  /** False once it has been given up. Nothing that it brings counts from then on. */
  readonly isCurrent: boolean;
  /** The peer has spoken, so the next loss is retried quickly. */
  worked(): void;
  lost(cause: Text): void;
}

/** Makes a connection, and a new one whenever it is lost. */
export class Reconnecting<Connection extends { close(): void }> {
  current: Connection | undefined;
  private attempt: Attempt | undefined;
  private retry: NodeJS.Timeout | undefined;
  private failures = 0;

  constructor(
    private readonly connect: (attempt: Attempt) => Connection,
    private readonly lost: (cause: Text) => void,
  ) {
    this.open();
  }

  close(): void {
    clearTimeout(this.retry);
    const { current } = this;
    this.attempt = this.current = undefined;
    current?.close();
  }

  private open(): void {
    const isCurrent = (): boolean => this.attempt === attempt;
    const attempt: Attempt = {
      get isCurrent() {
        return isCurrent();
      },
      worked: () => void (this.failures = 0),
      lost: (cause) => {
        if (!isCurrent()) return;
        this.close();
        this.retry = setTimeout(() => this.open(), RETRY_MS[this.failures++] ?? LAST_RETRY_MS);
        this.lost(cause);
      },
    };
    this.attempt = attempt;
    this.current = this.connect(attempt);
  }
}
