// Boards, incidents and reports over HTTP.

import type { IncidentPage } from '@/lib/api/incidents';
import type Bench from './kit/bench';
import { print, sample } from '../kit/figures';
import { ENTRIES_A_DAY } from './kit/history';

export default async function reports(bench: Bench): Promise<void> {
  for (const size of bench.sizes) {
    const station = await bench.serve(size);
    const ago = (days: number): string => new Date(Date.now() - days * 86_400_000).toISOString();
    const back = (share: number): number => (share * size) / ENTRIES_A_DAY;
    const measure = async (label: string, rounds: number, path: (share: number) => string): Promise<void> =>
      print(`${size} entries: ${label}`, await sample(rounds, (share) => station.get(path(share))));

    const { incidents } = await station.get<IncidentPage>('/incidents');
    await measure('the board at a time', 40, (share) => `/history/board?at=${ago(back(share))}`);
    await measure('50 incidents', 20, (share) => `/incidents?to=${ago(back(share))}`);
    await measure('one incident', 20, (share) => `/incidents/${incidents[Math.floor(share * incidents.length)]?.id}`);
    await measure('report of 30 days', 10, (share) => `/reports?from=${ago(back(share) + 30)}&to=${ago(back(share))}`);
    await measure('report of a year', 3, () => `/reports?from=${ago(365)}`);

    await station.get('/history');
    const state = { isDone: false };
    const whole = measure('report of everything', 1, () => '/reports').finally(() => (state.isDone = true));
    const searches: number[] = [];
    let megabytes = 0;
    while (!state.isDone) {
      searches.push(...(await sample(5, () => station.get('/history?panel=p3'))));
      megabytes = Math.max(megabytes, station.megabytes());
    }
    await whole;
    print('  a search meanwhile', searches);
    print('  most memory meanwhile', `${megabytes} MB`);
    await station.stop();
  }
}
