import { z } from 'zod';

export const revisedFields = { id: z.string(), revision: z.string().describe('Changes whenever anything else does') };
export const revisionsAnswer = z.object({ revisions: z.array(z.object(revisedFields)) });
