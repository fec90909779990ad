// The station's figures for Prometheus. Nothing is loaded or measured before the first request for them.

import { monitorEventLoopDelay } from 'node:perf_hooks';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { CATEGORIES } from '@/lib/model/category';
import { isPanelsWord } from '@/lib/model/event';
import { isLink } from '@/lib/model/panel';
import { freeBytes } from '../../journal/disk-watch';
import type { LinkMonitor } from '../../monitor/monitor';
import type { FeatureContext } from '../feature';
import { notifications } from '../notifications';
import { EventCounts, unheardPanels } from '../summary';

const BUCKETS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 3];
const LOOP_SAMPLE_MS = 20;

type Samples = [labels: Record<string, string>, value: number][];

export function createMetrics(context: FeatureContext): Registry {
  const { station, journal, monitors, consoles, dataFolder } = context;
  const registry = new Registry();
  const registers = [registry];
  function read(
    Kind: typeof Gauge | typeof Counter,
    name: string,
    help: string,
    labelNames: string[],
    samples: () => Samples | Promise<Samples>,
  ): void {
    async function collect(): Promise<void> {
      const all = await samples();
      metric.reset();
      for (const [labels, value] of all) metric.inc(labels, value);
    }
    const metric = new Kind({ name: `watchroom_${name}`, help, labelNames, registers, collect });
  }
  const single = (name: string, help: string, value: () => number): void =>
    read(Gauge, name, help, [], () => [[{}, value()]]);
  const timing = (name: string, help: string): Histogram =>
    new Histogram({ name: `watchroom_${name}`, help, buckets: BUCKETS, registers });
  const perLink = (label: string, tallies: (monitor: LinkMonitor) => Record<string, number>): Samples =>
    [...monitors].flatMap(([link, monitor]) =>
      Object.entries(tallies(monitor)).map(([key, count]): Samples[0] => [{ link, [label]: key }, count]),
    );
  const counts = new EventCounts(station);

  read(Gauge, 'link_up', 'Whether the link is up', ['link'], () =>
    station.panels
      .all()
      .filter(isLink)
      .map(({ id, status }) => [{ link: id }, Number(status === 'online')]),
  );
  read(Gauge, 'panel_online', 'Whether the panel is reporting and fully read', ['link', 'panel'], () => {
    const inDoubt = unheardPanels(station);
    return station.panels
      .all()
      .filter((panel) => !isLink(panel))
      .map((panel) => [{ link: panel.link, panel: panel.id }, Number(!inDoubt.includes(panel))]);
  });
  single('complete', 'Whether the station hears all of its panels', () => Number(unheardPanels(station).length === 0));
  read(Counter, 'link_errors_total', 'Errors on the link', ['link', 'cause'], () =>
    perLink('cause', ({ errors }) => errors),
  );
  read(Counter, 'link_bytes_total', 'Bytes on the link', ['link', 'direction'], () =>
    perLink('direction', ({ bytes }) => bytes),
  );
  read(Gauge, 'open_events', 'Open events', ['category', 'acknowledged'], () =>
    CATEGORIES.flatMap((category) =>
      [false, true].map((acknowledged): Samples[0] => [
        { category, acknowledged: String(acknowledged) },
        counts.of(category, acknowledged),
      ]),
    ),
  );
  read(Gauge, 'notifications_waiting', 'Destinations with a notification in their queue', ['channel'], () =>
    (context.use(notifications)?.state().channels ?? []).map(({ id, waiting }) => [{ channel: id }, waiting]),
  );
  read(Gauge, 'disk_free_bytes', "Free space on the data folder's disk", [], async () => [
    [{}, (await freeBytes(dataFolder)) ?? NaN],
  ]);
  single('consoles', 'Consoles that a person is signed in to', () => consoles.watchers());
  single('journal_storing', 'Whether the history is being stored', () => Number(journal.isStoring));
  single('journal_waiting_entries', 'Entries that are not on disk yet', () => journal.waiting);
  single('memory_bytes', 'Resident memory', () => process.memoryUsage.rss());

  const loop = monitorEventLoopDelay({ resolution: LOOP_SAMPLE_MS });
  loop.enable();
  single('event_loop_lag_seconds', "The longest that the drivers' thread was held up since the last request", () => {
    const lag = Math.max(0, loop.max / 1e9 - LOOP_SAMPLE_MS / 1000);
    loop.reset();
    return lag;
  });

  const stored = timing('journal_delay_seconds', 'From an entry being made to its being on disk');
  journal.onWritten((ms) => stored.observe(ms / 1000));
  const shown = timing(
    'wire_to_console_seconds',
    "From a new event's last byte to its being handed to the consoles' sockets",
  );
  let lastOrder = station.image.all().reduce((last, { order }) => Math.max(last, order), 0);
  // The consoles' listener came first, so they have the change by now.
  station.subscribe(({ events }) => {
    const raised = events.filter(({ order }) => order > lastOrder);
    lastOrder = raised.reduce((last, { order }) => Math.max(last, order), lastOrder);
    const monitor = monitors.get(station.panels.get(raised.find(isPanelsWord)?.panel ?? '')?.link ?? '');
    if (monitor?.heardAt) shown.observe((performance.now() - monitor.heardAt) / 1000);
  });
  return registry;
}
