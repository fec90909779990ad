// The console's sounds, made by the browser itself, so there is nothing to fetch when the station is lost.

export type Tone = 'alarm' | 'prealarm' | 'fault';

/** Each note is a pitch in Hz and a length in seconds. Pitch 0 is a rest. */
const TUNES: Record<Tone, [number, number][]> = {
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
};
const VOLUME = 0.35;
const FADE_S = 0.008;

export class Sounder {
  private context: AudioContext | undefined;
  private source: AudioBufferSourceNode | undefined;

  /** A browser keeps a page silent until it has been touched. */
  readonly isAllowed = (): boolean => this.context?.state === 'running';

  readonly subscribe = (changed: () => void): (() => void) => {
    const context = (this.context ??= new AudioContext());
    const resume = (): void => void context.resume();
    const listening = new AbortController();
    context.addEventListener('statechange', changed, listening);
    for (const gesture of ['click', 'keydown', 'touchend']) addEventListener(gesture, resume, listening);
    resume();
    return () => listening.abort();
  };

  /** The tune loops in the audio thread, so it goes on while the tab's timers are throttled. */
  play(tone: Tone | undefined): void {
    this.source?.stop();
    this.source = undefined;
    if (!tone || !this.context) return;
    this.source = new AudioBufferSourceNode(this.context, {
      buffer: render(tone, this.context.sampleRate),
      loop: true,
    });
    this.source.connect(this.context.destination);
    this.source.start();
  }
}

function render(tone: Tone, sampleRate: number): AudioBuffer {
  const samples = TUNES[tone].flatMap(([pitch, seconds]) =>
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
