// An export of everything from a station with 32 full, named panels and 100 consoles: its memory, and what it does to alarms and searches.

import { setTimeout as pause } from 'node:timers/promises';
import type { ExportProgress } from '@/lib/api/history';
import type Bench from './kit/bench';
import { print, timed } from '../kit/figures';
import { alarmAt } from '../kit/product';
import { nameAll, type BenchStation } from './kit/station';

const PANELS = 32;
const CONSOLES = 100;

export default async function exporting(bench: Bench): Promise<void> {
  const size = Math.max(...bench.sizes);
  const station = await bench.serve(size, PANELS);
  await nameAll(
    station,
    station.panels.map(({ settings }) => settings.id),
  );
  await station.get('/history');
  await watch(station, 'no export', pause(20_000));
  for (const format of ['csv', 'xlsx']) {
    let bytes = 0;
    const download = timed(async () => {
      const { body } = await station.fetch(`/history/export?format=${format}&ticket=${format}`);
      await body?.pipeTo(new WritableStream({ write: (piece: Uint8Array) => void (bytes += piece.length) }));
    });
    await watch(station, format, download);
    const { rows, state } = await station.get<ExportProgress>(`/history/exports/${format}`);
    print(
      `${format}: ${state}`,
      `${rows} rows, ${Math.round(bytes / 1e6)} MB, ${Math.round((await download) / 1000)} s`,
    );
  }
  await station.stop();
}

/** Raises an alarm and searches, about five times a second, until `work` is done. */
async function watch(station: BenchStation, label: string, work: Promise<unknown>): Promise<void> {
  const sockets = await Promise.all(Array.from({ length: CONSOLES }, () => station.connect()));
  const state = { isDone: false };
  const done = work.finally(() => (state.isDone = true));
  const [delays, searches, memory]: [number[], number[], number[]] = [[], [], []];
  for (let n = 0; !state.isDone; n++) {
    const panel = station.panels[n % PANELS];
    const shown = Promise.all(sockets.map((socket) => alarmAt(socket, 'N1.1')));
    delays.push(await timed(() => (panel?.setCause('N1.1', 'alarm-1', true), shown)));
    panel?.setCause('N1.1', 'alarm-1', false);
    panel?.clear('reset');
    await pause(100);
    searches.push(await timed(() => station.get('/history?panel=p3')));
    if (n % 5 === 0) memory.push(station.megabytes());
    await pause(100);
  }
  await done;
  for (const socket of sockets) socket.close();
  const quarters = [0, 1, 2, 3].map((n) =>
    Math.max(...memory.filter((_, index) => Math.floor((4 * index) / memory.length) === n), 0),
  );
  print(`${label}: datagram to the last of the consoles`, delays);
  print(`${label}: a search`, searches);
  print(`${label}: most memory in each quarter`, `${quarters.join(', ')} MB`);
}
