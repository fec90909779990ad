// A made-up history of the largest site: 32 full MD2400s, 2,700 entries a day, up to today. It goes through the
// product's own `append`. The same seed gives the same entries, but for their times and events' ids.

import { randomUUID } from 'node:crypto';
import { setImmediate as breathe } from 'node:timers/promises';
import type { Category } from '@/lib/model/category';
import type { NewEntry } from '@/lib/model/entry';
import { FALSE_ALARM_CAUSES } from '@/lib/model/incident';
import { text } from '@/lib/words/text';
import { prepareDataFolder } from '@/server/journal/data-folder';
import { Sql } from '@/server/storage/sql';
import { append } from '@/server/journal/append';
import { stationEntry } from '@/server/journal/station-entry';

export const ENTRIES_A_DAY = 2700;
const [PANELS, POINTS] = [32, 2016];
const AT_ONCE = 20_000;
const USERS = ['ann', 'bob', 'chloé', 'dirk', 'els', 'farid', 'greet', 'hugo'];
const ROOMS = [
  'Office',
  'Corridor',
  'Store',
  'Kitchen',
  'Workshop',
  'Stairs',
  'Café',
  'Server room',
  'Laboratory',
  'Roof',
];
const NOTES = ['Checked on site', 'Contractor drilling', 'Called the technician', 'Nothing found', 'Detector replaced'];
const FAULTS = ['open', 'short', 'fault', 'wireless-fault'];

type Untimed = Omit<NewEntry, 'at'>;

let seed = 1;
const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
/** The higher `skew`, the more the first few are favoured. */
const below = (count: number, skew = 1): number => Math.floor(count * random() ** skew);
const oneOf = <T>(items: readonly T[], skew = 1): T => items[below(items.length, skew)] as T;
const hex = (bytes: number): string => `d0${below(2 ** 31).toString(16)}`.padEnd(2 * bytes, '20');

/** Returns how many term sets it came to. */
export async function fillHistory(data: string, count: number): Promise<number> {
  const sql = new Sql(await prepareDataFolder(data));
  sql.run('PRAGMA synchronous=OFF');
  sql.run('PRAGMA cache_size=-1000000');
  seed = 1;
  const gap = 86_400_000 / ENTRIES_A_DAY;
  let at = Date.now() - count * gap;
  const entries = site(count);
  for (let id = 1; id <= count; await breathe()) {
    const some = Array.from({ length: Math.min(AT_ONCE, count - id + 1) }, (): NewEntry => {
      // The clock is set back by an hour now and then.
      at += id++ % 400_000 === 0 ? -3_600_000 : gap;
      return { ...entries.next().value, at: new Date(at).toISOString() };
    });
    sql.write(() => append(sql, some));
  }
  const sets = sql.value<number>('SELECT count(*) FROM TermSet') ?? 0;
  sql.value('PRAGMA wal_checkpoint(TRUNCATE)');
  sql.close();
  return sets;
}

function* site(count: number): Generator<Untimed, never> {
  const panels = Array.from({ length: PANELS }, (_, n) => ({ id: `p${n}`, name: `Building ${n}`, link: 'lan' }));
  panels.unshift({ id: 'lan', name: 'Ring', link: 'lan' });
  const status = (state: string): Untimed[] =>
    panels.map(({ id, name }) => ({ kind: 'status', panel: id, name, state }));
  let underWay: Untimed[][] = [
    [stationEntry('started', text('history.started'), { details: { panels } }), ...status('online')],
  ];
  /** Events that go on for days, by the id at which they end. */
  const later = new Map<number, Untimed[]>();
  for (let id = 1; ; id++) {
    const due = later.get(id);
    if (due) underWay.push(due);
    later.delete(id);
    const dice = random();
    // The last panel is taken out of service after the first tenth, so its entries are all far back.
    const inService = id < count / 10 ? PANELS : PANELS - 1;
    if (underWay.length === 0) {
      if (dice < 0.7) underWay.push([{ kind: 'message', panel: `p${below(inService)}`, routine: true, raw: hex(23) }]);
      else if (dice < 0.7002) underWay.push([...status('offline'), ...status('syncing'), ...status('online')]);
      else if (dice < 0.703)
        underWay.push([
          stationEntry('signed-in', text('account.signed-in', { address: `10.0.0.${below(20)}` }), {
            user: oneOf(USERS),
          }),
        ]);
      else {
        const story = eventStory(id, inService);
        if (dice > 0.995) later.set(id + 100 + below(200_000, 4), story.splice(2));
        underWay.push(story);
      }
    }
    yield underWay[0]?.shift() ?? { kind: 'message' };
    underWay = underWay.filter(({ length }) => length > 0);
  }
}

function eventStory(id: number, panels: number): Untimed[] {
  // Every point has its turn, but a few make most of the noise.
  const number = below(panels * POINTS, 4);
  const [panel, n] = [`p${number % panels}`, Math.floor(number / panels)];
  const [net, component] = [1 + Math.floor(n / 126), 1 + (n % 126)];
  const name = `${ROOMS[n % ROOMS.length]} ${n}, floor ${net}`;
  const place = { panel, address: `N${net}.${component}`, name };
  const dice = random();
  const category: Category = dice < 0.02 ? 'alarm' : dice < 0.6 ? 'fault' : dice < 0.8 ? 'disabled' : 'test';
  const state = { alarm: 'alarm-1', fault: oneOf(FAULTS, 3), disabled: 'off', test: 'test' }[category];
  const [event, user] = [randomUUID(), oneOf(USERS, 2)];
  const about = { ...place, event, state, category };
  const traits = { label: `Net ${net}, component ${component}`, ancestors: [`N${net}`], hazard: 'fire' as const };
  const raised: Untimed = { kind: 'raised', ...about, raw: hex(100), details: { traits } };
  const ended: Untimed = { kind: 'ended', ...about, raw: hex(24), details: { closes: true } };
  const command = { ...place, user, command: randomUUID() };
  const order = (action: 'acknowledge' | 'disable' | 'test', more = {}): Untimed[] => [
    { kind: 'command', ...command, action, ...more },
    { kind: 'result', ...command, action, state: 'confirmed', ...more },
  ];
  if (category === 'disabled' || category === 'test')
    return [raised, ...order(category === 'test' ? 'test' : 'disable'), ended];
  const story: Untimed[] = [
    raised,
    { kind: 'acknowledged', ...about, user },
    ...order('acknowledge', { event }),
    ended,
  ];
  if (random() < 0.02) story.push({ kind: 'note', ...about, user, text: `${oneOf(NOTES)}, ticket ${id}` });
  if (category !== 'alarm') return story;
  const details = { incident: String(id), cause: oneOf(FALSE_ALARM_CAUSES, 2) };
  return [...story, { kind: 'classified', ...place, event, user, state: 'false-alarm', details }];
}
