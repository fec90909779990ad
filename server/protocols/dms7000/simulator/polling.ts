export const FRAME_BEGIN = '533A';
export const FRAME_END = '533B';

const POLLING_ON = '5355';
const POLLING_EXECUTE = '5352';

/** A poll is two commands to one sector, "on" and then "execute" (CS10 manual, 4.10; MK7022 manual, 3.5.5). */
export class PollRequests {
  private readonly armed = new Set<string>();

  /** Returns whether this command completes a request. */
  take(sector: string, data: string): boolean {
    if (data === POLLING_ON) this.armed.add(sector);
    return data === POLLING_EXECUTE && this.armed.delete(sector);
  }

  clear(): void {
    this.armed.clear();
  }
}
