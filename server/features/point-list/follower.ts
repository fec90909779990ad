import type { Logger } from 'pino';
import type { Database } from '../../storage/database';
import type { Station } from '../../station/api';

const LOOK_MS = 2000;
/** Between two pages the drivers have their turn. */
const PAGE = 2000;

/** Keeps a station up with the stored point list, which the command line can change too. */
export class PointListFollower {
  private lastId = 0;
  private queue = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(
    private readonly database: Database,
    private readonly station: Station,
    private readonly log: Logger,
  ) {}

  /** Never fails: the names that are known stay, and the journal raises the fault for a failing disk. */
  catchUp(): Promise<void> {
    this.queue = this.queue
      .then(() => this.read())
      .catch((error: unknown) => this.log.debug({ err: error }, 'Could not read the point list'))
      .then(() => {
        clearTimeout(this.timer);
        if (!this.isStopped) this.timer = setTimeout(() => void this.catchUp(), LOOK_MS);
      });
    return this.queue;
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }

  private async read(): Promise<void> {
    for (let count = PAGE; count === PAGE && !this.isStopped;) {
      const where = { id: { gt: this.lastId } };
      const rows = await this.database.listedPoint.findMany({ where, orderBy: { id: 'asc' }, take: PAGE });
      count = rows.length;
      if (count > 0) this.station.list(rows);
      this.lastId = rows.at(-1)?.id ?? this.lastId;
    }
  }
}
