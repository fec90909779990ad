// The detector health list. The worker makes it, and all who ask share it until something that it rests on has changed.

import type { Change } from '@/lib/model/live';
import type { HealthList } from '@/lib/model/maintenance';
import type { RecordStore } from '../../journal/record-store';
import type { Remote } from '../../storage/remote';
import { Turns } from '../../turns';
import { PreparedJson } from '../../web/prepared-json';
import type { FeatureContext } from '../feature';
import type { MaintenanceJobs } from './jobs';
import { TRENDS, weekOf, type Trends } from './trends';

/** The counts are of a period that moves on, so a list is made anew after this even if nothing has happened. */
const LIST_LIFE_MS = 3_600_000;

interface Listed {
  answer: Promise<PreparedJson<HealthList>>;
  /** The `revision` that it was made from. Undefined while it waits for its turn, when it cannot be out of date yet. */
  revision?: string;
}

export class DetectorHealth {
  private readonly trends: RecordStore<Trends>;
  /** The worker makes one list at a time. */
  private readonly turns = new Turns();
  /** By panel, and under '' for the whole site. */
  private readonly lists = new Map<string, Listed>();
  /** By panel: its revision and the week at its last sample. */
  private readonly sampledAt = new Map<string, string>();
  private changes = 0;
  private samples = 0;

  constructor(
    private readonly context: FeatureContext,
    private readonly worker: Remote<MaintenanceJobs>,
  ) {
    this.trends = context.openRecords(TRENDS);
    context.station.subscribe((change) => this.follow(change));
    // The counts of faults and false alarms come from the history.
    context.journal.onWritten(() => this.outdate());
  }

  outdate(): void {
    this.changes++;
  }

  /** Of one panel, or of all. */
  async list(panel = ''): Promise<PreparedJson<HealthList>> {
    if (panel && !this.context.station.panels.get(panel))
      return PreparedJson.of<HealthList>({ detectors: [], total: 0 });
    const held = this.lists.get(panel);
    if (held && (held.revision ?? this.revision) === this.revision) return held.answer;
    const listed: Listed = {
      answer: this.turns.take(() => {
        listed.revision = this.revision;
        return this.make(panel).catch((error: unknown) => {
          if (this.lists.get(panel) === listed) this.lists.delete(panel);
          throw error;
        });
      }),
    };
    this.lists.set(panel, listed);
    return listed.answer;
  }

  /** Notes the analog values of one panel. Each call takes the next panel. */
  sampleNext(): Promise<void> {
    const { station, pointLists } = this.context;
    return this.turns.take(async () => {
      const panels = station.panels.all();
      const panel = panels[this.samples++ % panels.length];
      const state = `${panel?.revision} ${weekOf(Date.now())}`;
      if (!panel || this.sampledAt.get(panel.id) === state) return;
      const { bytes } = (await pointLists.of(panel.id)).json;
      this.keepTrends(panel.id, await this.worker.sample(bytes, this.trends.get(panel.id), Date.now()));
      this.sampledAt.set(panel.id, state);
    });
  }

  private get revision(): string {
    return `${this.changes} ${Math.floor(Date.now() / LIST_LIFE_MS)}`;
  }

  private async make(only: string): Promise<PreparedJson<HealthList>> {
    const { station, pointLists } = this.context;
    await this.worker.beginList(Date.now());
    const drifts = station.image.all().filter(({ state, active }) => active && state === 'drift');
    for (const { id: panel } of station.panels.all().filter(({ id }) => !only || id === only)) {
      const trends = await this.worker.addPanel({
        panel,
        pointList: (await pointLists.of(panel)).json.bytes,
        trends: this.trends.get(panel),
        drifting: drifts.filter((event) => event.panel === panel).map(({ address }) => address),
      });
      this.keepTrends(panel, trends);
    }
    return new PreparedJson(await this.worker.finishList());
  }

  private keepTrends(panel: string, trends: Trends | undefined): void {
    if (trends) void this.trends.set(panel, trends);
  }

  private follow({ forgotten }: Change): void {
    this.outdate();
    for (const panel of forgotten) for (const kept of [this.lists, this.sampledAt]) kept.delete(panel);
  }
}
