import { z } from 'zod';

export const siteFileAnswer = z.object({
  file: z.string().nullable().describe('Null in the demo'),
  loadedAt: z.iso.datetime().nullable(),
  problems: z.array(z.string()).describe('Why the file as it is now was refused. The one from loadedAt runs on.'),
});
export type SiteFileState = z.infer<typeof siteFileAnswer>;
