import { outboundAnswer, testAnswer } from '@/lib/api/outbound';
import { parameter, route, type Route } from '../../web/route';
import type { Notifications } from './notifier';

export function notificationRoutes(notifications: Notifications): Route[] {
  return [
    route({
      method: 'GET',
      path: '/notifications',
      access: 'admin',
      summary: "How the channels, the broker and the dead man's address are doing",
      answers: outboundAnswer,
      answer: ({ call }) => call.json(notifications.state()),
    }),
    route({
      method: 'POST',
      path: '/notifications/:channel/test',
      access: 'admin',
      summary: 'Send a test to all whom the rules name on this channel',
      answers: testAnswer,
      answer: async ({ call, who }) =>
        call.json({ results: await notifications.escalation.test(parameter(call, 'channel'), who.name) }),
    }),
  ];
}
