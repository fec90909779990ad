// Every route of the API, for the browser's client. Only types come from here, so no schema reaches the browser.

import type { MONITOR_ENDPOINTS } from './monitor';
import type { SIMULATION_ENDPOINTS } from './simulation';
import type { COMMAND_ENDPOINTS, EVENT_ENDPOINTS, STATION_ENDPOINTS } from './station';

type Groups = [
  // One a line.
  typeof COMMAND_ENDPOINTS,
  typeof EVENT_ENDPOINTS,
  typeof MONITOR_ENDPOINTS,
  typeof SIMULATION_ENDPOINTS,
  typeof STATION_ENDPOINTS,
];

type Merged<All> = All extends [infer First, ...infer Rest] ? First & Merged<Rest> : unknown;
export type Api = Merged<Groups>;
