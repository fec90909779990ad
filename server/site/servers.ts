// How the site file names someone else's server, and what logs in to it.

import { z } from 'zod';

const SECRET_MEND = 'Write { env: NAME } or { file: PATH }. A secret does not belong in the site file.';
const path = z.string("Write the file's path.").min(1).max(4096);

export const secret = z.union(
  [z.strictObject({ env: z.string().regex(/^\w{1,100}$/) }), z.strictObject({ file: path })],
  SECRET_MEND,
);
export type Secret = z.infer<typeof secret>;

export function serverAddress(protocol: RegExp, example: string): z.ZodURL {
  const mend = `Write an address such as ${example}, with no name or password in it.`;
  return z
    .url({ protocol, error: mend })
    .max(2000)
    .refine((url) => !URL.canParse(url) || new URL(url).username + new URL(url).password === '', mend);
}

export const webAddress = serverAddress(/^https?$/, 'https://example.org/hook');

export const trust = {
  ca: path.optional().describe('A PEM file, for a server whose certificate the system does not trust'),
};
