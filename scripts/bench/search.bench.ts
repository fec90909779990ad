// A page of 100 over HTTP, for each filter at 20 depths of the history.

import type { HistoryPage } from '@/lib/api/history';
import type Bench from './kit/bench';
import { print, sample } from '../kit/figures';
import { ENTRIES_A_DAY } from './kit/history';

const FILTERS = {
  common: [
    '',
    'routine=false',
    'panel=p3',
    'category=fault,disabled',
    'kind=raised',
    'user=ann',
    'q=floor',
    'q=storing',
  ],
  narrow: [
    'category=alarm',
    'kind=note',
    'panel=p31',
    'panel=p7&address=N9.100',
    'address=N1.1',
    'panel=p30&user=hugo&category=alarm',
    'kind=classified&user=hugo',
    'q=cafe+kurzschluss',
    'q=drilling',
    'q=n16.126',
    'q=s+1',
    'panel=p31&q=floor',
  ],
  empty: [
    'q=zeppelin',
    'kind=refused',
    'kind=message&category=fault',
    'kind=raised&user=ann',
    'kind=message&q=floor',
    'q=office+kitchen',
    'kind=command,result&category=fault,test&q=floor',
    'kind=ended&q=a+b+c+d+e+f',
    'event=none',
  ],
};

export default async function search(bench: Bench): Promise<void> {
  for (const size of bench.sizes) {
    const station = await bench.serve(size);
    const page = (query: string): Promise<HistoryPage> => station.get(`/history?${query}`);
    const day = (share: number): string =>
      new Date(Date.now() - (share * size * 86_400_000) / ENTRIES_A_DAY).toISOString().slice(0, 10);
    const all: number[] = [];
    async function measure(label: string, query: (share: number) => string): Promise<void> {
      const times = await sample(20, (share) => page(query(share)));
      print(`  ${label}`, times);
      all.push(...times);
    }
    print(`${size} entries: the first search, which starts its thread`, await sample(1, () => page('')));
    print('  the first that goes through everything', await sample(1, () => page('kind=message&category=fault')));
    for (const [group, filters] of Object.entries(FILTERS)) {
      for (const filter of filters) {
        await measure(`${group}: ${filter}`, (share) => `${filter}&cursor=${Math.ceil(size * (1 - share))}`);
      }
    }
    await measure('one day', (share) => `from=${day(share)}&to=${day(share)}`);
    await measure('alarms of a panel, up to a day', (share) => `to=${day(share)}&category=alarm&panel=p9`);
    const { latest } = await page('');
    await measure('polling for new entries', () => `q=kitchen&after=${latest}`);
    print(`${size} entries: all pages`, all);
    print('  a page of 1,000', await sample(20, () => page('routine=false&limit=1000')));
    print('  the users', await sample(20, () => station.get('/history/users')));
    print('  the log book, 500 entries', await sample(20, (share) => station.get(`/logbook?from=${day(share)}`)));
    await station.stop();
  }
}
