/** Something that a trainer can make happen on the simulated site. */
export interface Scenario {
  id: string;
  title: string;
  /** One sentence on what to expect. */
  description: string;
  /** The buttons' words: "Start fire" and "Clear smoke". */
  start: string;
  stop: string;
  /** Whether the cause is there now. A latched alarm outlasts its cause. */
  running: boolean;
}
