import { z } from 'zod';
import { text } from '@/lib/words/text';
import { ONLY_DESTINATION, type ChannelKind } from '../channel';
import { watchSecrets } from '../secret-watch';
import { sendWebhook } from './post';
import { webhookSettings, type WebhookSettings } from './settings';

export const webhook: ChannelKind<WebhookSettings> = {
  label: text('notifications.webhook'),
  settings: webhookSettings,
  recipients: z.undefined('A webhook has its own address. Remove to.'),
  create: (pace) => ({
    open(settings) {
      const { url, secret, headers, values, ca } = settings;
      return {
        ...watchSecrets([url, secret, ...Object.values(headers), ...Object.values(values)], ca),
        destinations: () => [ONLY_DESTINATION],
        send: (_, compose, urgency) => sendWebhook(settings, compose, urgency, pace),
      };
    },
  }),
};
