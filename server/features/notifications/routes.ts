import { NOTIFICATION_ENDPOINTS } from '@/lib/api/notifications';
import { routesOf, type Route } from '../../web/route';
import type { Notifier } from './notifier';

export function notificationRoutes(notifier: Notifier): Route[] {
  return routesOf(NOTIFICATION_ENDPOINTS, {
    'GET /notifications': () => notifier.state(),
    'POST /notifications/:channel/test': async ({ params, who }) => ({
      results: await notifier.escalation.test(params.channel, who.name),
    }),
  });
}
