import type { Text } from '@/lib/model/text';
import type { Secret } from '../../../site/servers';
import { findUnreadable } from '../../secrets';
import type { Channel } from './channel';

const LOOK_MS = 60_000;

/** For a channel whose only standing problem can be a secret, or a certificate file `ca`, that cannot be read. */
export function watchSecrets(
  sources: (Secret | string | undefined)[],
  ca: string | undefined,
): Pick<Channel, 'problem' | 'close'> {
  let problem: Text | undefined;
  const look = (): void => void findUnreadable(sources, ca).then((found) => (problem = found));
  const timer = setInterval(look, LOOK_MS);
  look();
  return { problem: () => problem, close: () => clearInterval(timer) };
}
