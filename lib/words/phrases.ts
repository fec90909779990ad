import type { Language } from '../model/language';
import { merged } from '../model/merged';
import type { Text } from '../model/text';
import CONSOLE from './catalogue/console.json' with { type: 'json' };
import HISTORY from './catalogue/history.json' with { type: 'json' };
import HISTORY_PAGES from './catalogue/history-pages.json' with { type: 'json' };
import INSTALLING from './catalogue/installing.json' with { type: 'json' };
import MAINTENANCE from './catalogue/maintenance.json' with { type: 'json' };
import PLANS from './catalogue/plans.json' with { type: 'json' };
import SETUP from './catalogue/setup.json' with { type: 'json' };
import TERMS from './catalogue/terms.json' with { type: 'json' };

export const CATALOGUES = [CONSOLE, HISTORY, HISTORY_PAGES, INSTALLING, MAINTENANCE, PLANS, SETUP, TERMS] as const;
export const PHRASES = merged(CATALOGUES);
export type Phrase = keyof typeof PHRASES;

export interface Words {
  (phrase: Phrase, values?: Record<string, string | number>): string;
  readonly language: Language;
  readonly locale: string;
  /** What the station said: an event's detail, a command's problem, an error. A string was stored by format 1. */
  text(said: Text | string): string;
  /** A point's or a panel's name or label. Only those that the station made up are translated. */
  nameOf(english: string): string;
}
