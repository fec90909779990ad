// Every route of the API, for the browser's client. Only types come from here, so no schema reaches the browser.

import type { Merged } from '../model/merged';
import type { ACCOUNT_ENDPOINTS, SESSION_ENDPOINTS } from './accounts';
import type { EXPORT_ENDPOINTS, HISTORY_ENDPOINTS } from './history';
import type { INCIDENT_ENDPOINTS } from './incidents';
import type { MAINTENANCE_ENDPOINTS } from './maintenance';
import type { MONITOR_ENDPOINTS } from './monitor';
import type { METRICS_ENDPOINTS, NOTIFICATION_ENDPOINTS } from './notifications';
import type { PLAN_ENDPOINTS } from './plans';
import type { POINT_LIST_ENDPOINTS } from './point-list';
import type { PROCEDURE_ENDPOINTS } from './procedures';
import type { REPORT_ENDPOINTS } from './reports';
import type { SIMULATION_ENDPOINTS } from './simulation';
import type { COMMAND_ENDPOINTS, EVENT_ENDPOINTS, STATION_ENDPOINTS } from './station';

export type Api = Merged<
  [
    typeof ACCOUNT_ENDPOINTS,
    typeof COMMAND_ENDPOINTS,
    typeof EVENT_ENDPOINTS,
    typeof EXPORT_ENDPOINTS,
    typeof HISTORY_ENDPOINTS,
    typeof INCIDENT_ENDPOINTS,
    typeof MAINTENANCE_ENDPOINTS,
    typeof METRICS_ENDPOINTS,
    typeof MONITOR_ENDPOINTS,
    typeof NOTIFICATION_ENDPOINTS,
    typeof PLAN_ENDPOINTS,
    typeof POINT_LIST_ENDPOINTS,
    typeof PROCEDURE_ENDPOINTS,
    typeof REPORT_ENDPOINTS,
    typeof SESSION_ENDPOINTS,
    typeof SIMULATION_ENDPOINTS,
    typeof STATION_ENDPOINTS,
  ]
>;
