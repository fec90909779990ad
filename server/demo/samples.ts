// The demo's floor plans and procedures.

import type { NewProcedure } from '@/lib/api/procedures';
import type { FeatureContext } from '../features/feature';
import { plans as plansFeature } from '../features/plans';
import { procedures as proceduresFeature } from '../features/procedures';
import type { PanelQueries } from '../station/api';
import { drawFloor, type Floor } from './drawing';

const FLOORS: Floor[] = [
  {
    ...{ panel: 'main', building: 'Main building', floor: 'Ground floor', size: [1320, 740] },
    exits: [
      ['left', 490],
      ['right', 220],
      ['left', 220],
      ['right', 490],
    ],
    points: {
      'W.05.01': [30, 490],
      'W.05.02': [1290, 220],
      'W.05.03': [30, 220],
      'P.06.01': [1250, 490],
      'P.06.02': [375, 220],
    },
    rooms: [
      ['W.A1.01', 0, 0, 200, 200, 'bottom'],
      ['W.A1.02', 200, 0, 480, 200, 'bottom'],
      ['W.A1.03', 480, 0, 700, 200, 'bottom'],
      ['W.A1.04', 700, 0, 920, 200, 'bottom'],
      ['W.A1.07', 920, 0, 1080, 200, 'bottom'],
      ['W.A1.08', 1080, 0, 1320, 200, 'bottom'],
      ['W.A1.16', 0, 240, 160, 470, 'top'],
      ['W.A1.15', 160, 240, 400, 470, 'top'],
      ['W.A1.14', 400, 240, 580, 470, 'top'],
      ['W.A1.09', 580, 240, 820, 355, 'top'],
      ['W.A1.10', 580, 355, 820, 470, 'bottom'],
      ['W.A1.05', 820, 240, 1080, 355, 'top'],
      ['W.A1.06', 820, 355, 1080, 470, 'bottom'],
      ['W.A1.12', 1080, 240, 1320, 375, 'top'],
      ['W.A1.13', 1080, 375, 1320, 470, 'bottom'],
      ['stairs', 0, 510, 70, 740, 'top'],
      ['W.A1.21', 70, 510, 230, 740, 'top'],
      ['W.A1.23', 230, 510, 410, 740, 'top'],
      ['W.A1.24', 410, 510, 590, 740, 'top'],
      ['W.A1.22', 590, 510, 730, 740, 'top'],
      ['W.A1.11', 730, 510, 880, 740, 'top'],
      ['W.A1.19', 880, 510, 1030, 740, 'top'],
      ['W.A1.17', 1030, 510, 1175, 625, 'top'],
      ['W.A1.18', 1175, 510, 1320, 625, 'top'],
      ['G.D1', 1030, 625, 1175, 740, 'left'],
      ['G.D2', 1175, 625, 1320, 740, 'left'],
    ],
  },
  {
    ...{ panel: 'main', building: 'Main building', floor: 'First floor', size: [730, 420], exits: [['left', 210]] },
    rooms: [
      ['W.A1.20', 0, 0, 730, 190, 'bottom'],
      ['stairs', 0, 230, 70, 420, 'top'],
      ['L.B1', 70, 230, 310, 420, 'top'],
      ['L.B2', 310, 230, 580, 420, 'top'],
      ['toilets', 580, 230, 730, 420, 'top'],
    ],
  },
  {
    ...{
      panel: 'annex',
      building: 'Office annex',
      floor: 'Ground floor',
      size: [700, 400],
      exits: [
        ['left', 200],
        ['right', 200],
      ],
    },
    rooms: [
      ['G1', 0, 0, 700, 180, 'bottom'],
      ['stairs', 0, 220, 80, 400, 'top'],
      ['G2', 80, 220, 480, 400, 'top'],
      ['G3', 480, 220, 700, 400, 'top'],
    ],
  },
  {
    ...{ panel: 'annex', building: 'Office annex', floor: 'First floor', size: [700, 400], exits: [['left', 200]] },
    rooms: [
      ['G4', 0, 0, 700, 180, 'bottom'],
      ['stairs', 0, 220, 80, 400, 'top'],
      ['G5', 80, 220, 420, 400, 'top'],
      ['roof terrace', 420, 220, 700, 400, 'top'],
    ],
  },
  {
    ...{
      panel: 'depot',
      building: 'Depot',
      floor: 'Ground floor',
      size: [760, 440],
      exits: [
        ['left', 240],
        ['right', 240],
      ],
    },
    rooms: [
      ['G1', 0, 0, 760, 220, 'bottom'],
      ['G2', 0, 260, 460, 440, 'top'],
      ['G3', 460, 260, 760, 440, 'top'],
    ],
  },
  {
    ...{ panel: 'store', building: 'Chemical store', floor: 'Ground floor', size: [600, 300], exits: [['left', 270]] },
    rooms: [
      ['5', 0, 0, 190, 240, 'bottom'],
      ['6', 190, 0, 380, 240, 'bottom'],
      ['7', 380, 0, 600, 240, 'bottom'],
    ],
  },
];

/** Extensions that no telephone network has, so that a tap in the demo calls nobody. */
const PHONES = [
  { name: 'Gatehouse', number: '7001' },
  { name: 'Duty manager', number: '7002' },
];
const FIRE_STEPS = [
  'Send someone with a radio to look',
  'If it is a fire, call the fire brigade',
  'Open the gate, and hand over the printed sheet',
];

function procedure(panel: string | null, address: string | null, more: Partial<NewProcedure>): NewProcedure {
  return { panel, address, categories: ['alarm', 'prealarm'], steps: FIRE_STEPS, hazards: '', phones: PHONES, ...more };
}

const PROCEDURES = [
  procedure(null, null, {}),
  procedure(null, null, {
    categories: ['fault'],
    steps: ['Look at the panel', 'Call the service firm'],
    phones: [{ name: 'Service desk', number: '7003' }],
  }),
  procedure('main', 'W.A1.24', {
    steps: ['Have the gas to the range shut off', ...FIRE_STEPS],
    hazards: 'Gas range and hot oil. No water on the fryer.',
  }),
  procedure('main', 'W.A1.12', { hazards: 'Solvent vapour. 800 l of thinners in the store next door.' }),
  procedure('main', 'L.B1', {
    steps: ['Make sure that nobody is in the room', 'Keep the door shut', ...FIRE_STEPS.slice(1)],
    hazards: 'Extinguishing gas. Enter only with breathing apparatus.',
  }),
  procedure('main', 'G.D1', {
    steps: ['Close the main gas valve', 'Keep people and flames away'],
    hazards: 'Natural gas. Do not use any switch in the room.',
  }),
  procedure('store', null, { hazards: 'Acids and oxidisers. Stay upwind.' }),
];

/** Adds them to a demo that has no plan and no procedure yet. The panels must be known. */
export async function addSamples(panels: PanelQueries, use: FeatureContext['use']): Promise<void> {
  const [plans, procedures] = [use(plansFeature), use(proceduresFeature)];
  if (!plans || !procedures || (await plans.list()).size + (await procedures.list()).size > 0) return;
  const drawn = FLOORS.map((floor) => {
    const points = panels.points(floor.panel);
    const { svg, marks } = drawFloor(floor, (zone) => ({
      name: panels.naming(floor.panel, zone).name,
      detectors: points.filter(({ parent, group }) => parent === zone || group === zone).map(({ address }) => address),
    }));
    return plans.add({ building: floor.building, floor: floor.floor }, Buffer.from(svg), undefined, marks);
  });
  await Promise.all([...drawn, ...PROCEDURES.map((each) => procedures.save(each))]);
}
