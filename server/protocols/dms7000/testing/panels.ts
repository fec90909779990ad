// Panels as a site file would have them.

export const CZ10 = {
  id: 'main',
  model: 'cz10',
  address: 111,
  points: {
    'W.02.01': { name: 'Store, aisle', zone: 'W.A1.07' },
    'W.02.02': { name: 'Store, door', zone: 'W.A1.07' },
    'W.03.09': { name: 'Office', zone: 'W.A1.08' },
    'P.E2.40': { name: 'Fire doors', kind: 'monitoring' },
    'P.06.01': { name: 'North door', zone: 'P.E2.40', kind: 'monitoring' },
    'P.E2.41': { name: 'Smoke vents', kind: 'control' },
    'P.07.03': { name: 'Damper', kind: 'output' },
  },
};

export const ANNEX = { id: 'annex', model: 'cz10', address: 112, sectors: ['Z', 'W'] };

export const CZ12 = {
  id: 'guard',
  model: 'cz12',
  address: 121,
  codes: [{ code: '0A 01', state: 'intrusion', category: 'alarm', text: 'Motion', endsWith: '50' }],
};

export const CC11 = {
  id: 'algorex',
  model: 'cc11',
  address: 131,
  points: { 'W.02.1A': { name: 'Lobby detector', kind: 'detector' }, 'W.04.C0': { name: 'Horn', kind: 'output' } },
};
