import { z } from 'zod';
import { NOTE_LENGTH } from '../model/event';
import { problem } from './problem';

export const newNote = z.object({
  text: z.string().trim().min(1, problem('form.empty-note')).max(NOTE_LENGTH),
});
