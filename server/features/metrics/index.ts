import type { Registry } from 'prom-client';
import { route } from '../../web/route';
import { defineFeature } from '../feature';

export const metrics = defineFeature({
  name: 'metrics',
  create(context) {
    let loaded: Promise<Registry> | undefined;
    const figures = route({
      method: 'GET',
      path: '/metrics',
      access: 'viewer',
      summary: "The station's figures, for Prometheus",
      async answer({ call }) {
        const registry = await (loaded ??= import('./metrics').then(({ createMetrics }) => createMetrics(context)));
        return call.body(await registry.metrics(), 200, { 'Content-Type': registry.contentType });
      },
    });
    return { routes: [figures] };
  },
});
