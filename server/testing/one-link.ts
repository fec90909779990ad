import type { Logger } from 'pino';
import { createStation, type LinkOptions, type Past, type Recorder } from '../station/api';

/** Starts a real station with one link. `stop` is a power cut: nothing more reaches `recorder`. */
export function startLink(recorder: Recorder, log: Logger, past: Past, id: string, options: Partial<LinkOptions>) {
  let isRunning = true;
  const { station, links } = createStation({ record: (...given) => isRunning && recorder.record(...given) }, log, past);
  let driver;
  const createDriver = (host) => (driver = options.createDriver(host));
  links.prepare([
    { id, settings: '', options: () => ({ timeZone: 'Europe/Brussels', log, ...options, createDriver }) },
  ]);
  links.adopt();
  return {
    station,
    driver: () => driver,
    start: () => links.start(),
    stop() {
      isRunning = false;
      links.stop();
    },
  };
}
