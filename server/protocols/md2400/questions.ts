// What `init` asks about an MD2400, over UDP and Modbus alike.

import type { LinkQuestions, SiteFileEntry } from '../protocol';
import { centralNumber, netList } from './settings';

export const HOST_QUESTION = "The interface's IP address?";

export function askCentral(questions: LinkQuestions, index: number): Promise<number> {
  return questions.uniqueNumber('Its number in the ring?', centralNumber, index);
}

export async function askPanelWithNets(questions: LinkQuestions, index: number): Promise<SiteFileEntry[]> {
  return [
    ['central', await askCentral(questions, index)],
    ['nets', await questions.list('Its nets?', netList, '1 2'), 'only these are read'],
  ];
}
