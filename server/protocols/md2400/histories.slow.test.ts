// Random histories of a panel on a bad network. WATCHROOM_SEED and WATCHROOM_RUNS choose others, and more.

import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { MINUTE, modbusSite, SECOND, udpSite } from './testing/rig';

const OPTIONS = { seed: Number(process.env.WATCHROOM_SEED ?? 1), numRuns: Number(process.env.WATCHROOM_RUNS ?? 60) };
const ALARMS = ['alarm-1', 'alarm-2'];

const component = fc.constantFrom('N1.1', 'N1.2', 'N2.126');
const lasting = (command) => fc.tuple(fc.constantFrom('', '', 'end '), command).map((words) => words.join(''));
const typed = (...words) =>
  fc.tuple(...words.map((word) => (typeof word === 'string' ? fc.constant(word) : word))).map((all) => all.join(' '));
const atThePanel = [
  { weight: 6, arbitrary: lasting(typed('state', component, fc.constantFrom(...ALARMS, 'prealarm', 'open', 'short'))) },
  lasting(fc.constantFrom('state N1 line-fault', 'state N2 line-fault', 'state panel power-fault')),
  lasting(typed(fc.constantFrom('off', 'test'), fc.constantFrom('N1', 'N2'))),
  { weight: 2, arbitrary: fc.constantFrom('reset', 'reset', 'silence', 'restart') },
];
const historyOf = (...troubles) => {
  const step = fc.tuple(
    fc.oneof(...atThePanel, ...troubles, fc.constant('restart station')),
    fc.constantFrom(0, 0, 5, 700, 4 * SECOND, 12 * SECOND, 70 * SECOND),
  );
  return fc.array(fc.array(step, { maxLength: 25, size: 'max' }), { minLength: 1, maxLength: 3 });
};

function play(site, spells, mend, quietMs) {
  const { panels } = site.device;
  // An alarm may end here only as often as it has ended there.
  const ends = new Map();
  const mistakes = [];
  for (const panel of panels) {
    const clear = panel.clear.bind(panel);
    panel.clear = (how) => {
      for (const { address, state } of panel.events()) ends.set(`${panel.settings.id} ${address} ${state}`, true);
      clear(how);
    };
  }
  site.onEntry = ({ kind, panel, address, state }) => {
    const key = `${panel} ${address} ${state}`;
    if (kind === 'ended' && ALARMS.includes(state) && !ends.has(key)) mistakes.push(key);
  };

  for (const spell of spells) {
    for (const [line, ms] of spell) {
      if (line === 'restart station') site.restartStation(ms);
      else site.type(line, ms);
    }
    site.type(mend, quietMs);
    for (const panel of panels) {
      const { id } = panel.settings;
      const words = ({ address, state }) => `${address} ${state}`;
      const open = site.station.events().filter((event) => event.panel === id);
      expect(
        open
          .filter(({ active }) => active)
          .map(words)
          .sort(),
      ).toEqual([...panel.events(), ...panel.switchings()].map(words).sort());
      expect([site.status(id), new Set(open.map(words)).size]).toEqual(['online', open.length]);
    }
    expect(mistakes).toEqual([]);
    ends.clear();
  }
  vi.clearAllTimers();
}

test('over UDP, with lost, doubled and late datagrams, the image equals the panels after each quiet spell', () => {
  const ring = {
    panels: [
      { id: 'main', central: 0, nets: [1, 2] },
      { id: 'far', central: 7, nets: [1, 2] },
    ],
  };
  const troubles = [
    { weight: 4, arbitrary: typed(fc.constantFrom('lose', 'double', 'late'), fc.constantFrom(1, 1, 2, 7)) },
    lasting(fc.constantFrom('cut', 'cut', 'stuck')),
    fc.constantFrom('use main', 'use far'),
  ];
  const holds = (spells, loss) => {
    const site = udpSite(ring);
    // The station's own datagrams get lost too, its acknowledgements among them.
    site.wire.dropsOwn = () => loss.includes(site.wire.sent.length);
    play(site, spells, 'end cut; lose 0; double 0; late 0', 6 * MINUTE);
  };
  fc.assert(fc.property(historyOf(...troubles), fc.array(fc.nat(150), { maxLength: 20 }), holds), OPTIONS);
}, 600_000);

test('over Modbus, with lost, slow and refusing connections, the image equals the panel after each quiet spell', () => {
  const troubles = [
    { weight: 2, arbitrary: lasting(fc.constantFrom('cut', 'slow 300', 'slow 4000', 'refuse N2')) },
    lasting(typed(fc.constantFrom('off', 'test'), fc.oneof(component, fc.constant('G5')))),
    fc.constant('hang-up'),
  ];
  const holds = (spells, offset) =>
    play(modbusSite({ offset }), spells, 'end cut; end slow 0; end refuse N2', 15 * SECOND);
  fc.assert(fc.property(historyOf(...troubles), fc.constantFrom(0, 1), holds), OPTIONS);
}, 600_000);
