import type { TextCode } from '@/lib/words/text';

type IdOf<Code> = Code extends `demo.${infer Id}-title` ? Id : never;

export interface Script {
  /** Its words are the rows `demo.ID-title`, `-description`, `-start` and `-stop`. */
  id: IdOf<TextCode>;
  /** Brings the cause about, or takes it away. */
  apply(running: boolean): void;
}

/** One link of the demo, simulated on a free loopback port. */
export interface DemoLink {
  /** Its entry under `links` in a site file. */
  link: object;
  scripts: Script[];
  stop(): Promise<void>;
}
