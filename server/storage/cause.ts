import type { Text } from '@/lib/model/text';
import { text, verbatim } from '@/lib/words/text';
import { Refusal } from '../refusal';
import { reasonOf } from './reason';
import { WorkerEnded } from './remote';

/** Why a worker's job failed, for a person: the station's own words as a code, and the system's as they are. */
export function causeOf(error: unknown): Text {
  if (error instanceof Refusal) return error.text;
  return error instanceof WorkerEnded ? text('station.worker-ended') : verbatim(reasonOf(error));
}
