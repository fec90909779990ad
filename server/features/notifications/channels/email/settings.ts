import { z } from 'zod';
import { refuse, tcp } from '../../../../protocols/settings';
import { secret, trust } from '../../../../site/servers';

const mailAddress = z.email({ pattern: z.regexes.html5Email, error: 'Write one e-mail address.' }).max(254);

export const emailSettings = z
  .strictObject({
    host: tcp.shape.host,
    port: tcp.shape.port.default(587),
    tls: z.enum(['starttls', 'implicit', 'none']).default('starttls'),
    ...trust,
    user: z.string('Write the name to log in with.').min(1).max(254).optional(),
    password: secret.optional(),
    from: mailAddress,
  })
  .superRefine(({ user, password }, context) => {
    if (!user !== !password) refuse(context, [user ? 'user' : 'password'], 'Give both user and password, or neither.');
  });
export type EmailSettings = z.infer<typeof emailSettings>;

export const emailRecipients = z.array(mailAddress, 'Add to: [address], since this channel is e-mail.');
