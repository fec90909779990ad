import { parseCapture } from '../monitor/capture';
import { replay, transcriptOf } from '../monitor/replay';
import { readLimited } from '../setup/files';

const CAPTURE_LIMIT_MB = 20;

export function replayFile(file: string, { all }: { all?: boolean }): void {
  const capture = parseCapture(readLimited(file, CAPTURE_LIMIT_MB).toString(), file);
  if (!capture.isWhole) {
    console.log('The capture starts in the middle. What stood before it is missing, and the panels may stay syncing.');
  }
  console.log(transcriptOf(replay(capture), all));
}
