import { onTestFinished } from 'vitest';
import { barePty } from './bare-pty';

/** A pseudo-terminal that keeps what it hears, and lasts for one test. */
export function openPty(onBytes?: (bytes: Buffer) => void) {
  const heard: number[] = [];
  const pty = barePty((bytes) => (heard.push(...bytes), onBytes?.(bytes)));
  onTestFinished(pty.close);
  return { ...pty, heard };
}
