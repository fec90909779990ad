import { expect, test } from 'vitest';
import { event } from '../testing/events';
import { rowsOf } from './rows';
import { stripOf } from './strip';

const fire = (zone, more = {}) => event(`W.A1.${zone} local-alarm alarm`, more);
const seen = { acknowledged: true };

function strip(events, offline = []) {
  const { isOldest, ...rows } = stripOf(rowsOf(events), (panel) => offline.includes(panel));
  return {
    isOldest,
    ...Object.fromEntries(Object.entries(rows).map(([key, row]) => [key, row?.lead.address.slice(5)])),
  };
}

test('with nothing that waits there is no strip', () => {
  expect(
    stripOf(rowsOf([event('W.A1.01 fault fault', seen), event('W.A1.02 off disabled')]), () => false),
  ).toBeUndefined();
});

test('the first and the latest alarm show, and the button serves the oldest that is not acknowledged', () => {
  expect(strip([fire('01', seen), fire('02'), fire('03'), event('W.A1.04 prealarm prealarm')])).toEqual({
    first: '01',
    isOldest: true,
    second: '03',
    next: '02',
    timed: undefined,
  });
});

test('a fault that sounds takes the button from an acknowledged alarm, but not the first place', () => {
  expect(strip([fire('01', seen), event('W.A1.09 fault fault')])).toMatchObject({
    first: '01',
    second: '09',
    next: '09',
  });
});

test('an alarm on a lost panel stays first, and leaves the button to one that can be acknowledged', () => {
  expect(strip([fire('01'), fire('02', { panel: 'annex' })], ['main'])).toMatchObject({ first: '01', next: '02' });
  expect(strip([fire('01')], ['main'])).toMatchObject({ next: '01' });
});

test('a fault never has the button while an alarm waits or a timer runs', () => {
  const lost = () => event('panel link-fault fault', { panel: 'loop', acknowledgeGroup: null });
  const timer = event('W.A1 impending-v2 alarm', { ...seen, collective: true });
  expect(strip([fire('01'), lost()], ['main', 'loop'])).toMatchObject({ next: '01' });
  expect(strip([fire('01', { handler: 'ann' }), lost()], ['main', 'loop'])).toMatchObject({ next: '01' });
  expect(strip([fire('01', seen), timer, event('W.A1.09 fault fault')])).toMatchObject({ next: '01' });
  expect(strip([fire('01', seen), timer, lost()], ['main', 'loop'])).toMatchObject({ next: '01' });
});

test('on a lost panel, the button goes to the alarm that nobody has taken on', () => {
  expect(strip([fire('01', { handler: 'ann' }), fire('02')], ['main'])).toMatchObject({ first: '01', next: '02' });
});

test('a timer that runs out is told whichever row has the button, and gets it when nothing else waits', () => {
  const timed = [fire('02', seen), event('W.A1 impending-v2 alarm', { ...seen, collective: true })];
  const other = (more) => fire('01', { panel: 'annex', order: 0, ...more });
  expect(strip([other({}), ...timed])).toMatchObject({ first: '01', next: '01', timed: '02' });
  expect(strip([other(seen), ...timed])).toMatchObject({ first: '01', next: '02', timed: '02' });
});

test('an active alarm stands above an older one that has ended, and is not called the first', () => {
  expect(strip([fire('01', { active: false }), fire('02')])).toMatchObject({
    first: '02',
    isOldest: false,
    second: '01',
  });
});
