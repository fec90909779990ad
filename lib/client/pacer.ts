/** In a flood, the page is drawn this often at most for each kind of change. */
const PAUSE_MS = 40;

/**
 * Draws the first change of each kind at once, and those on its heels together. A hidden tab may run a timer a minute
 * late, so only more of what is already drawn, and sounding, ever waits for one.
 */
export class Pacer {
  private readonly drawnKinds = new Set<string>();
  private isBehind = false;
  private pause: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly draw: () => void) {}

  changed(kind = ''): void {
    this.isBehind = this.drawnKinds.has(kind);
    if (this.isBehind) return;
    this.drawnKinds.add(kind);
    this.pause ??= setTimeout(() => this.catchUp(), PAUSE_MS);
    this.draw();
  }

  /** Ends the pause, whether or not its timer has run. */
  catchUp(): void {
    clearTimeout(this.pause);
    this.pause = undefined;
    this.drawnKinds.clear();
    if (this.isBehind) this.changed();
  }
}
