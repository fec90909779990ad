export const EVENT_ACTIONS = ['acknowledge', 'reset'] as const;
export const POINT_ACTIONS = [
  'disable',
  'disable-automatic',
  'enable',
  'test',
  'end-test',
  'day',
  'night',
  'activate',
  'deactivate',
  'set',
  'test-alarm',
  'silence',
  'silence-sounders',
  'refresh',
] as const;

export type EventAction = (typeof EVENT_ACTIONS)[number];
export type PointAction = (typeof POINT_ACTIONS)[number];
/** What a driver can be asked to send. */
export type PanelAction = EventAction | PointAction;

/** `dismiss` ends, at the station, an event that no panel can end. */
export const ACTIONS = [...EVENT_ACTIONS, 'dismiss', ...POINT_ACTIONS] as const;
export type Action = (typeof ACTIONS)[number];

export function isEventAction(action: Action): action is EventAction {
  return action === 'acknowledge' || action === 'reset';
}

const SWITCHED_INTO: Partial<Record<Action, 'disabled' | 'test'>> = {
  disable: 'disabled',
  'disable-automatic': 'disabled',
  test: 'test',
};

/** The category that the action leaves a point in, if it takes the point out of service. */
export function switchedInto(action: Action): 'disabled' | 'test' | undefined {
  return SWITCHED_INTO[action];
}
