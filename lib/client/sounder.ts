// The console's sounds, made by the browser itself, so there is nothing to fetch when the station is lost.

/** Most severe first. */
export const TONES = ['alarm', 'prealarm', 'fault'] as const;
export type Tone = (typeof TONES)[number];

/** Each note is a pitch in Hz and a length in seconds. Pitch 0 is a rest. */
const TUNES: Record<Tone | 'another' | 'tested', [number, number][]> = {
  alarm: [
    [970, 0.25],
    [770, 0.25],
  ],
  prealarm: [
    [880, 0.18],
    [0, 0.12],
    [880, 0.18],
    [0, 1],
  ],
  fault: [
    [520, 0.4],
    [0, 2.6],
  ],
  another: [
    [1480, 0.15],
    [0, 0.08],
    [1480, 0.15],
    [0, 0.08],
    [1480, 0.15],
    [0, 0.5],
  ],
  tested: [
    [660, 0.1],
    [1320, 0.25],
  ],
};
const VOLUME = 0.35;
const FADE_S = 0.008;
/** A browser that allows sound starts within this. */
const START_MS = 500;

export type Permission = 'asking' | 'allowed' | 'blocked';

class Sounder {
  private context: AudioContext | undefined;
  private hasWaited = false;
  private loop: AudioBufferSourceNode | undefined;
  private chime: AudioBufferSourceNode | undefined;

  /** A browser keeps a page silent until it has been touched. */
  readonly permission = (): Permission =>
    this.context?.state === 'running' ? 'allowed' : this.hasWaited ? 'blocked' : 'asking';

  readonly subscribe = (changed: () => void): (() => void) => {
    // Without this, an iPad's silent mode would silence the alarm.
    if ('audioSession' in navigator) Object.assign(navigator.audioSession as object, { type: 'playback' });
    const context = (this.context ??= new AudioContext());
    const resume = (): void => void context.resume().catch(() => undefined);
    const listening = new AbortController();
    context.addEventListener('statechange', changed, listening);
    for (const occasion of ['click', 'keydown', 'touchend', 'visibilitychange'])
      document.addEventListener(occasion, resume, listening);
    resume();
    const wait = setTimeout(() => {
      this.hasWaited = true;
      changed();
    }, START_MS);
    return () => {
      clearTimeout(wait);
      listening.abort();
    };
  };

  /** The tune loops in the audio thread, so it goes on while the tab's timers are throttled. */
  play(tone: Tone | undefined): void {
    this.loop?.stop();
    this.loop = tone && this.start(tone, true);
  }

  /** Makes a new alarm heard above one that is sounding already, or a detector that a walk test has ticked off. */
  announce(tune: 'another' | 'tested' = 'another'): void {
    // It must never hold the place of a new alarm's chime.
    if (tune === 'tested') return void (this.permission() === 'allowed' && this.start(tune, false));
    if (this.chime || this.permission() !== 'allowed') return;
    this.chime = this.start('another', false);
    this.chime?.addEventListener('ended', () => (this.chime = undefined));
  }

  private start(tune: keyof typeof TUNES, loop: boolean): AudioBufferSourceNode | undefined {
    if (!this.context) return undefined;
    const source = new AudioBufferSourceNode(this.context, {
      buffer: render(TUNES[tune], this.context.sampleRate),
      loop,
    });
    source.connect(this.context.destination);
    source.start();
    return source;
  }
}

/** One for the page's whole life, so that the browser's permission outlasts a change of user. */
export const sounder = new Sounder();

function render(notes: [number, number][], sampleRate: number): AudioBuffer {
  const samples = notes.flatMap(([pitch, seconds]) =>
    Array.from({ length: Math.round(seconds * sampleRate) }, (_, n) => {
      const time = n / sampleRate;
      const phase = 2 * Math.PI * pitch * time;
      // The third harmonic carries on a tablet's small speaker.
      return (
        VOLUME * Math.min(1, time / FADE_S, (seconds - time) / FADE_S) * (Math.sin(phase) + Math.sin(3 * phase) / 3)
      );
    }),
  );
  const buffer = new AudioBuffer({ length: samples.length, sampleRate });
  buffer.copyToChannel(Float32Array.from(samples), 0);
  return buffer;
}
