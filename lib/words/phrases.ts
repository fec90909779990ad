import type { Language } from '../model/language';
import type { Text } from '../model/text';
import CONSOLE from './catalogue/console.json';
import HISTORY from './catalogue/history.json';
import HISTORY_PAGES from './catalogue/history-pages.json';
import INSTALLING from './catalogue/installing.json';
import MAINTENANCE from './catalogue/maintenance.json';
import PLANS from './catalogue/plans.json';
import SETUP from './catalogue/setup.json';
import TERMS from './catalogue/terms.json';

export const PHRASES = {
  ...CONSOLE,
  ...HISTORY,
  ...HISTORY_PAGES,
  ...INSTALLING,
  ...MAINTENANCE,
  ...PLANS,
  ...SETUP,
  ...TERMS,
};
export type Phrase = keyof typeof PHRASES;

export interface Words {
  (phrase: Phrase, values?: Record<string, string | number>): string;
  readonly language: Language;
  readonly locale: string;
  /** What the station said: an event's detail, a command's problem, an error. A string was stored by format 1. */
  text(said: Text | string): string;
  /** A point's or a panel's name or label. Only those that the station made up are translated. */
  place(english: string): string;
}
