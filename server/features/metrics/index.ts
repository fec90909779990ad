import type { Registry } from 'prom-client';
import { METRICS_ENDPOINTS } from '@/lib/api/notifications';
import { routesOf } from '../../web/route';
import { defineFeature } from '../feature';

export const metrics = defineFeature({
  name: 'metrics',
  create(context) {
    let loaded: Promise<Registry> | undefined;
    const routes = routesOf(METRICS_ENDPOINTS, {
      async 'GET /metrics'({ call }) {
        const registry = await (loaded ??= import('./metrics').then(({ createMetrics }) => createMetrics(context)));
        return call.body(await registry.metrics(), 200, { 'Content-Type': registry.contentType });
      },
    });
    return { routes };
  },
});
