import { z } from 'zod';

export const siteFileAnswer = z.object({
  file: z.string().nullable().describe('Null in the demo'),
  loadedAt: z.iso.datetime().nullable(),
  problems: z.array(z.string()).describe('The mistakes in the file as it is now'),
  isRefused: z.boolean().describe('The last good file, from loadedAt, runs in its place'),
});
export type SiteFileState = z.infer<typeof siteFileAnswer>;
