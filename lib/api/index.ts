// Every route of the API, for the browser's client. Only types come from here, so no schema reaches the browser.

import type { MONITOR_ENDPOINTS } from './monitor';
import type { SIMULATION_ENDPOINTS } from './simulation';
import type { ACCOUNT_ENDPOINTS, SESSION_ENDPOINTS } from './accounts';
import type { EXPORT_ENDPOINTS, HISTORY_ENDPOINTS } from './history';
import type { INCIDENT_ENDPOINTS } from './incidents';
import type { METRICS_ENDPOINTS, NOTIFICATION_ENDPOINTS } from './outbound';
import type { REPORT_ENDPOINTS } from './reports';
import type { MAINTENANCE_ENDPOINTS } from './maintenance';
import type { PLAN_ENDPOINTS } from './plans';
import type { PROCEDURE_ENDPOINTS } from './procedures';
import type { COMMAND_ENDPOINTS, EVENT_ENDPOINTS, STATION_ENDPOINTS } from './station';

type Groups = [
  // One a line.
  typeof ACCOUNT_ENDPOINTS,
  typeof SESSION_ENDPOINTS,
  typeof HISTORY_ENDPOINTS,
  typeof EXPORT_ENDPOINTS,
  typeof INCIDENT_ENDPOINTS,
  typeof REPORT_ENDPOINTS,
  typeof NOTIFICATION_ENDPOINTS,
  typeof METRICS_ENDPOINTS,
  typeof COMMAND_ENDPOINTS,
  typeof EVENT_ENDPOINTS,
  typeof MONITOR_ENDPOINTS,
  typeof SIMULATION_ENDPOINTS,
  typeof MAINTENANCE_ENDPOINTS,
  typeof PLAN_ENDPOINTS,
  typeof PROCEDURE_ENDPOINTS,
  typeof STATION_ENDPOINTS,
];

type Merged<All> = All extends [infer First, ...infer Rest] ? First & Merged<Rest> : unknown;
export type Api = Merged<Groups>;
