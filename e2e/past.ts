// A station with a history: the week in which the clocks went back in 2025, written before it starts.

import { prepareDataFolder } from '../server/journal/data-folder';
import { Sql } from '../server/storage/sql';
import { append } from '../server/journal/append';
import { writeSite, type Workbench } from '../server/testing/watchroom';

export const WEEK = 'from=2025-10-22&to=2025-10-28';
export const FORMULA = '=HYPERLINK("x") Crème brûlée';

const PANELS = [
  { id: 'loop', name: 'loop', link: 'loop' },
  { id: 'main', name: 'Main building', link: 'loop' },
];
const later = (at: string, seconds: number) => new Date(Date.parse(at) + seconds * 1000).toISOString();

function week() {
  const entries = [];
  const add = (at, fields) => entries.push({ at: later(at, 0), ...fields });
  const status = (at, state) => PANELS.forEach(({ id, name }) => add(at, { kind: 'status', panel: id, name, state }));
  function event(at, zone, name, [state, category], acknowledgedAfter, endsAfter) {
    const subject = { event: `${at} ${zone}`, panel: 'main', address: `W.A1.${zone}`, name, state, category };
    add(at, { kind: 'raised', ...subject, raw: `W111A1${zone}Q0101` });
    if (acknowledgedAfter) add(later(at, acknowledgedAfter), { kind: 'acknowledged', ...subject, user: 'ann' });
    add(later(at, endsAfter), { kind: 'ended', ...subject, details: { closes: true } });
    return subject;
  }
  const [ALARM, FAULT] = [
    ['local-alarm', 'alarm'],
    ['fault', 'fault'],
  ];

  add('2025-10-21T22:00Z', {
    kind: 'station',
    panel: '_station',
    state: 'started',
    text: 'Watchroom started',
    details: { panels: PANELS },
  });
  status('2025-10-21T22:00Z', 'online');
  const toast = event('2025-10-22T06:00Z', '24', 'Kitchen', ALARM, 20, 300);
  add('2025-10-22T06:02Z', { kind: 'note', ...toast, user: 'bob', text: FORMULA });
  event('2025-10-22T10:00Z', '08', 'Welding bay', ['off', 'disabled'], 0, 30 * 3600);
  for (let n = 0; n < 120; n++) event(later('2025-10-24T09:00Z', n * 20), '02', 'Store', FAULT, 4, 10);
  // Both are at 02:30 in Brussels.
  event('2025-10-26T00:30Z', '05', 'Summer', FAULT, 5, 10);
  event('2025-10-26T01:30Z', '06', 'Winter', FAULT, 5, 10);
  status('2025-10-27T08:00Z', 'offline');
  status('2025-10-27T10:00Z', 'online');
  add('2025-10-28T11:00Z', { kind: 'station', panel: '_station', state: 'stopped', text: 'Watchroom stopped' });
  return entries.sort((a, b) => a.at.localeCompare(b.at));
}

export async function startWithPast(bench: Workbench) {
  const sql = new Sql(await prepareDataFolder(bench.data));
  sql.write(() => append(sql, week()));
  sql.close();
  const panels = [
    {
      id: 'main',
      name: 'Main building',
      model: 'cz10',
      address: 111,
      sectors: ['Z', 'W'],
      points: { 'W.A1.24': 'Kitchen', 'W.A1.12': 'Paint shop' },
    },
  ];
  const site = (port) => writeSite(bench, { tcp: { host: '127.0.0.1', port }, panels });
  const simulator = await bench.simulate('--config', site(1), '--port', '0');
  const config = site(simulator.port);
  return { simulator, config, station: await bench.start(['serve', '--config', config]) };
}
