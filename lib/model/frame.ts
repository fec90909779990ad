// What passes on a link, for technicians.

import type { Category } from './category';
import type { Text } from './text';

/**
 * - connection: the port or the connection failed, or an attempt at one did
 * - dropped: the connection held, but the talk broke off
 * - damaged: a frame that is cut short, or fails its check
 * - noise: bytes outside any frame
 * - refused: a NAK, or a Modbus exception
 * - repeated: a packet that was sent again, for want of a receipt
 */
export const LINK_ERRORS = ['connection', 'dropped', 'damaged', 'noise', 'refused', 'repeated'] as const;
export type LinkError = (typeof LINK_ERRORS)[number];

export const FRAME_KINDS = [
  ...['opened', 'lost', 'dropped', 'damaged', 'noise', 'refusal'],
  ...['handshake', 'receipt', 'presence', 'time', 'restart', 'request', 'list-start', 'list-end', 'values'],
  ...['report', 'end', 'acknowledged', 'reset', 'command', 'other'],
] as const;
export type FrameKind = (typeof FRAME_KINDS)[number];

export type Direction = 'in' | 'out';

export interface FrameMeaning {
  kind: FrameKind;
  /** In the manual's own terms, such as a telegram or a code. For `lost` and `dropped`, the cause. */
  text?: string;
  /** For `lost` and `dropped`, the cause as a code. */
  textCode?: Text;
  points?: { panel: string; address: string; states?: { state: string; category: Category }[] }[];
}
