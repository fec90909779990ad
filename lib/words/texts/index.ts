// A row may be reworded. But the history keeps codes for good, so one that an entry can hold is never removed, and never
// gets another placeholder.

import { merged } from '../../model/merged';
import { ACCOUNTS } from './accounts';
import { CDSF } from './cdsf';
import { CERBERUS } from './cerberus';
import { CLI } from './cli';
import { COMMANDS } from './commands';
import { DEMO } from './demo';
import { FIELDS } from './fields';
import { HISTORY } from './history';
import { LINKS } from './links';
import { MAINTENANCE } from './maintenance';
import { MD2400 } from './md2400';
import { MODELS } from './models';
import { NOTIFICATIONS } from './notifications';
import { PLANS } from './plans';
import { POINT_LIST } from './point-list';
import { PROCEDURES } from './procedures';
import { STATION } from './station';
import { WEB } from './web';

export const AREAS = [
  ACCOUNTS,
  CDSF,
  CERBERUS,
  CLI,
  COMMANDS,
  DEMO,
  FIELDS,
  HISTORY,
  LINKS,
  MAINTENANCE,
  MD2400,
  MODELS,
  NOTIFICATIONS,
  PLANS,
  POINT_LIST,
  PROCEDURES,
  STATION,
  WEB,
] as const;

export const TEXTS = merged(AREAS);
