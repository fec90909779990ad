import type { Text } from '@/lib/model/text';
import { english } from '@/lib/words/text';

/** A request that cannot be granted. `code` is for programs, and `text` says why to the person who made it. */
export class Refusal extends Error {
  constructor(
    readonly status: 400 | 401 | 403 | 404 | 409 | 413 | 429 | 503,
    readonly code: string,
    readonly text: Text,
    message = english(text),
  ) {
    super(message);
  }
}
