// The simulated CZ10's own telegrams, with no driver to agree with its mistakes.

import { describe, expect, test, vi } from 'vitest';
import { pauseTime } from '../testing/rig';
import { SimulatedCz10, type Cz10Options } from './cz10';

function cz10(options: Partial<Cz10Options> = {}) {
  pauseTime();
  const unit = new SimulatedCz10({
    address: 42,
    zones: [
      { address: 'W.A1.05', elements: ['W.09.11'] },
      { address: 'W.A1.06' },
      { address: 'W.A1.07', kind: 'call-point' },
      { address: 'P.E2.01', kind: 'monitoring' },
      { address: 'P.E2.02', kind: 'control' },
      { address: 'P.E2.03', kind: 'monitoring', elements: ['P.04.01'] },
    ],
    extinguishingSections: ['L.B2'],
    gasSections: ['G.D3'],
    controlContacts: [
      { address: 'P.E1.50', signalContact: 'P.E1.02' },
      { address: 'P.E1.51', device: 'P.09.30', lineZone: 'W.A1.06' },
    ],
    ...options,
  });
  const sent: string[] = [];
  unit.connect((text) => sent.push(`${text[0]} ${text.slice(4, 8)} ${text.slice(9)}`));
  const said = () => sent.splice(0).join(', ');
  /** Takes "W A106 6456", and returns the answer. */
  const command = (...commands: string[]) => {
    for (const [sector, fields, data] of commands.map((text) => text.split(' '))) {
      unit.receive(`${sector}042${fields}R${data}`);
    }
    return said();
  };
  return { unit, said, command };
}

describe('an alarm from smoke to reset', () => {
  test.each([
    ['zones', 'W A105 8601', 'W A100 0082', 'W A100 0085'],
    ['elements', 'W 0911 8601', 'W A100 0082, W 0000 0082', 'W A100 0085, W 0000 0085, W 0911 673C'],
    ['both', 'W A105 8601, W 0911 674F', 'W A100 0082, W 0000 0082', 'W A100 0085, W 0000 0085, W 0911 673C'],
  ] as const)('reporting %s', (reporting, alarm, acknowledged, reset) => {
    const { unit, said, command } = cz10({ reporting });
    unit.setSmoke('W.09.11', true);
    expect(said()).toBe(alarm);
    expect(command('W A105 8683')).toBe('');
    expect(command('W A105 8680')).toBe(acknowledged);
    expect(command('W A105 8683')).toBe(reset);
  });
});

test('only the first alarm has bit 7, and a call point is general even by day', () => {
  const { unit, said } = cz10({ organization: 'day' });
  unit.setSmoke('W.A1.06', true);
  unit.setCallPoint('W.A1.07', true);
  expect(said()).toBe('W A106 8501, W A107 0602, W A1CD 0600');
});

test.each([
  [
    true,
    'L B2EB 8400, L B2CD 0600, L B2EA 094F, L B2EB 0800, L B2ED 3A3A, L B2EA 094D, W A1ED 3A3A, W A1CE 4F55, W A1CF 8600',
  ],
  [
    false,
    'L B200 8400, L B200 0600, L B200 094F, L B200 0800, L B200 3A3A, L B200 094D, W A100 3A3A, W A100 4F55, W A100 8600',
  ],
])('with virtual addresses %s', (virtualAddresses, telegrams) => {
  const { unit, said } = cz10({ virtualAddresses, alarmTransmission: true });
  unit.setStage('L.B2', 'pre-alarm', true);
  unit.setStage('L.B2', 'alarm', true);
  unit.setSectionFault('L.B2', 'alarm', true);
  unit.setExternalFault(true);
  unit.setExternalAlarm('W.A1', true);
  expect(said()).toContain(telegrams);
});

describe('the state diagrams', () => {
  // point, what happens in turn, and data A and B of what that point reports
  test.each([
    ['W.A1.06', 'off test on', '6456 6457 643C'],
    ['W.A1.06', 'test +active off', '6457 640B 6456'],
    ['W.A1.06', 'test +active on wait', '6457 640B 6457'],
    ['W.A1.06', '+active test off', '8601 6456 0085'],
    ['W.A1.06', '+fault test +object-fault off', '6446 6447 6456'],
    ['W.A1.06', '+object-fault +active -object-fault', '6447 643C 8601'],
    ['W.A1.06', 'off +fault on -fault', '6456 643C 6446 643C'],
    ['W.09.11', '+drift +fault +transmission-fault -transmission-fault off on', '6748 6746 6762 6746 6756 673C 6746'],
    ['W.09.11', '+active -active +fault off', '674F 6756'],
    ['W.09.11', 'test', ''],
    ['P.E2.01', '+active +fault test -active', '414F 413C 4146'],
    ['P.E2.01', 'off test +active wait -active on', '4156 4157 410B 4157 413C'],
    ['P.E2.02', '+fault test off -fault on', '6146 6156 613C'],
    ['P.04.01', '+active +fault +transmission-fault -fault -transmission-fault -active', '414F 4146 4162 414F 413C'],
  ])('%s: %s', (address, steps, reports) => {
    const { unit, said } = cz10({ zoneOffResetsAt: 'zone' });
    for (const step of steps.split(' ')) {
      const [cause, present] = [step.slice(1), step[0] === '+'];
      if (step === 'wait') vi.advanceTimersByTime(10_000);
      else if (/^\w/.test(step)) unit.press(step as never, address);
      else if (cause === 'active') unit.setSmoke(address, present);
      else if (cause === 'drift') unit.setDrift(address, present);
      else unit.setFault(address, present, cause as never);
    }
    const fields = `${address[0]} ${address.slice(2).replace('.', '')} `;
    const own = said()
      .split(', ')
      .filter((text) => text.startsWith(fields));
    expect(own.map((text) => text.slice(-4)).join(' ')).toBe(reports);
  });
});

describe('an alarm that is left without a reset', () => {
  test.each([
    ['a detector is switched off', 'W 0911 6756', 'W A1EC 633A, W 0911 6756', 'W 0911 8601'],
    ['a zone is switched off', 'W A106 6456', 'W A1EC 633A, W A106 6456, W A100 0085', 'W A106 8601'],
    ['a gas section is switched off', 'G D300 4D5B', 'G D3EC 633A', 'G D3EB 8700'],
  ])('%s, and alarms anew when it is switched on', (_story, off, answer, alarm) => {
    const { unit, said, command } = cz10({ reporting: 'elements' });
    if (off.startsWith('G')) unit.setStage('G.D3', 'alarm', true);
    else unit.setSmoke(off.includes('A106') ? 'W.A1.06' : 'W.09.11', true);
    said();
    expect(command(off)).toBe(answer);
    expect(unit.states().filter(({ state }) => state.endsWith('alarm'))).toEqual([]);
    expect(command(off.replace(/56$/, '55').replace(/5B$/, '5A'))).toContain(alarm);
  });

  test('an extinguishing section turns faulty, and alarms anew when it is mended', () => {
    const { unit, said } = cz10({ organization: 'day' });
    unit.setStage('L.B2', 'alarm', true);
    unit.setSectionFault('L.B2', 'alarm', true);
    expect([said(), unit.standing()]).toEqual(['L B2EB 8800, L B2ED 3A3A', ['L042B2EDM3A3A']]);
    unit.setSectionFault('L.B2', 'alarm', false);
    expect(said()).toBe('L B2ED 3A3B, L B2EB 8800');
  });
});

test('an E1 control contact shows only through what is wired to it', () => {
  const { unit, said, command } = cz10();
  expect(command('P E150 614F', 'P E150 614D', 'P E152 614F')).toBe('P E102 414F, P E102 413C');
  expect(command('P E151 614F', 'P 0930 6889')).toBe('P 0930 684F, P 0930 688B');
  unit.setDeviceConfirmed('P.09.30', true);
  unit.setDeviceFault('P.09.30', true);
  expect(said()).toBe('P 0930 6863, W A1ED 3A3A, W A106 6446, P 0930 6862');
  expect(command('P 0930 6886')).toBe('');
});

test('a poll needs both halves, and lists all but what has normal priority', () => {
  const { unit, said, command } = cz10();
  unit.setDrift('W.09.11', true);
  unit.setOrganization('day');
  unit.setFault('W.A1.06', true);
  said();
  expect(command('W 0000 5352')).toBe('');
  expect(command('W 0000 5355', 'W 0000 5352')).toBe('W 0000 533A, W A1ED 3A3A, W A106 6446, W 0000 533B');
  expect(command('S 0000 5355', 'S 0000 5352')).toBe('');
});

test('after a restart it is deaf for a minute, announces each section, and alarms again if it must', () => {
  const { unit, said, command } = cz10();
  unit.setSmoke('W.A1.06', true);
  said();
  unit.restart();
  vi.advanceTimersByTime(59_000);
  expect(command('Z 0000 5355', 'Z 0000 5352')).toBe('');
  vi.advanceTimersByTime(1000);
  expect(said()).toBe('W A100 533A, L B200 533A, G D300 533A, P E100 533A, P E200 533A, Z 0000 533A');
  vi.advanceTimersByTime(3000);
  expect(said()).toBe('W A106 8601');
});
