// The state transition diagrams of zones and elements.

/** In order of precedence: of the states that have a cause and can be reached, the first wins. */
const ABNORMAL_STATES = [
  'off',
  'test-alarm',
  'test',
  'alarm',
  'object-fault',
  'transmission-fault',
  'fault',
  'active',
  'drift',
] as const;

export type State = (typeof ABNORMAL_STATES)[number] | 'normal';

export const DATA_B: Record<State, string> = {
  normal: '3C',
  // An alarm is a telegram of its own. Beneath it the zone counts as normal (4.2.2, FAULT to ALARM).
  alarm: '3C',
  off: '56',
  test: '57',
  'test-alarm': '0B',
  fault: '46',
  'object-fault': '47',
  'transmission-fault': '62',
  active: '4F',
  drift: '48',
};

export interface Diagram {
  dataA: string;
  /** Where each state may lead, apart from back to normal. */
  transitions: Partial<Record<State, State[]>>;
}

/** 4.2.2 */
export const FIRE_ZONE: Diagram = {
  dataA: '64',
  transitions: {
    normal: ['alarm', 'off', 'test', 'fault', 'object-fault'],
    alarm: ['off'],
    off: ['test'],
    test: ['off', 'test-alarm'],
    'test-alarm': ['off', 'test'],
    fault: ['alarm', 'off', 'object-fault'],
    'object-fault': ['off'],
  },
};

/** 4.2.4. A detector's `alarm` is the manual's ACTIVE, which holds until the reset. */
export const DETECTOR: Diagram = {
  dataA: '67',
  transitions: {
    normal: ['alarm', 'off', 'test-alarm', 'fault', 'object-fault', 'transmission-fault', 'drift'],
    drift: ['alarm', 'off', 'test-alarm', 'fault', 'object-fault', 'transmission-fault'],
    alarm: ['off'],
    'test-alarm': ['off'],
    fault: ['off', 'transmission-fault'],
    'object-fault': ['off'],
    'transmission-fault': ['off', 'fault'],
  },
};

/** 4.6.2 */
export const CONTROL_ZONE: Diagram = {
  dataA: '61',
  transitions: { normal: ['active', 'fault', 'off'], active: ['off'], fault: ['off'] },
};

/** 4.6.3 */
export const MONITORING_ZONE: Diagram = {
  dataA: '41',
  transitions: {
    normal: ['active', 'fault', 'off', 'test'],
    active: ['off'],
    fault: ['off'],
    off: ['test'],
    test: ['off', 'test-alarm'],
    'test-alarm': ['off', 'test'],
  },
};

/** 4.6.4 */
export const MONITORING_ELEMENT: Diagram = {
  dataA: '41',
  transitions: {
    normal: ['active', 'off', 'test-alarm', 'fault', 'transmission-fault'],
    active: ['off', 'fault', 'transmission-fault'],
    'test-alarm': ['off'],
    fault: ['active', 'off', 'transmission-fault'],
    'transmission-fault': ['active', 'off', 'fault'],
  },
};

export function leadsTo(diagram: Diagram, from: State, to: State): boolean {
  return diagram.transitions[from]?.includes(to) ?? false;
}

/** One step. A state that the diagram does not reach from here is reached by way of normal. */
export function nextState(diagram: Diagram, from: State, caused: Partial<Record<State, boolean>>): State {
  return ABNORMAL_STATES.find((to) => caused[to] && (to === from || leadsTo(diagram, from, to))) ?? 'normal';
}
