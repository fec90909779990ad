import type { Text } from './text';

/** Something that a trainer can make happen on the simulated site. */
export interface Scenario {
  id: string;
  title: string;
  titleCode: Text;
  /** One sentence on what to expect. */
  description: string;
  descriptionCode: Text;
  /** The buttons' words: "Start fire" and "Clear smoke". */
  start: string;
  startCode: Text;
  stop: string;
  stopCode: Text;
  /** Whether the cause is there now. A latched alarm outlasts its cause. */
  running: boolean;
}
