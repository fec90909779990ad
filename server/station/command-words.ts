// What the history says of a command, beyond its action.

import type { Text } from '@/lib/model/text';
import { joined, text, verbatim } from '@/lib/words/text';
import type { Admitted } from './admission';

/** For where the station ends or acknowledges what is otherwise the panel's to report. */
export function causeOf({ action, event, atStation }: Admitted): Text | undefined {
  if (action === 'dismiss') return text('station.dismissed');
  return atStation && event?.active && event.unanswered ? text('station.kept-here') : undefined;
}

/** The `reason` is the person's own words. */
export function remarkOf({ action, value }: Admitted, reason: string | undefined): Text | string | undefined {
  if (action !== 'set' || value === null) return reason || undefined;
  return joined('. ', [text('command.set-to', { value }), ...(reason ? [verbatim(reason)] : [])]);
}
