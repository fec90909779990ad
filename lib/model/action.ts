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
export type Action = EventAction | PointAction;

export function isEventAction(action: Action): action is EventAction {
  return action === 'acknowledge' || action === 'reset';
}
