import { defineFeature, type Feature } from '../feature';
import { Notifier } from './notifier';
import { PACE, type Pace } from './pace';
import { notificationRoutes } from './routes';
import { checkEscalation, notificationKeys } from './settings';

export type NotificationsApi = Pick<Notifier, 'state'>;

export function notificationsAt(pace: Pace): Feature<typeof notificationKeys, NotificationsApi> {
  return defineFeature({
    name: 'notifications',
    settings: { keys: notificationKeys, check: checkEscalation },
    create(context) {
      const running = new Notifier(context, pace);
      return {
        routes: notificationRoutes(running),
        api: running,
        configure: (site) => running.configure(site),
        start: () => running.start(),
        stop: () => running.escalation.stop(),
      };
    },
  });
}

export const notifications = notificationsAt(PACE);
