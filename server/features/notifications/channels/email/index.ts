import { text } from '@/lib/words/text';
import { digestOf } from '../../../../digest';
import type { Channel, ChannelKind } from '../channel';
import { watchSecrets } from '../secret-watch';
import { MailServer } from './mail-server';
import { emailRecipients, emailSettings, type EmailSettings } from './settings';

export const email: ChannelKind<EmailSettings> = {
  label: text('notifications.email'),
  settings: emailSettings,
  recipients: emailRecipients,
  create(pace) {
    /** Channels that differ only in their language or their sender share a server's connections. */
    const servers = new Map<string, { server: MailServer; channels: number }>();
    function open(settings: EmailSettings): Channel {
      const { from, ...serverSettings } = settings;
      const key = digestOf(serverSettings);
      const shared = servers.get(key) ?? { server: new MailServer(settings, pace), channels: 0 };
      servers.set(key, shared);
      shared.channels++;
      const secrets = watchSecrets([settings.password], settings.ca);
      return {
        problem: secrets.problem,
        destinations: (named) => named,
        send: (to, compose, urgency) => shared.server.send({ from, to, compose, urgency }),
        // A MailServer closes its connections by itself, once it has no mail left.
        close() {
          secrets.close();
          if (--shared.channels === 0) servers.delete(key);
        },
      };
    }
    return { open };
  },
};
