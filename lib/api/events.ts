import { z } from 'zod';
import { NOTE_LENGTH } from '../model/event';

export const newNote = z.object({
  text: z.string().trim().min(1, 'Write something first').max(NOTE_LENGTH, `Use at most ${NOTE_LENGTH} characters`),
});
