import type { Registry } from 'prom-client';
import { outboundAnswer, testAnswer } from '@/lib/api/outbound';
import type { MetricsParts } from '../../outbound/metrics';
import { parameter, route, type Route } from '../route';

export function outboundRoutes(parts: MetricsParts): Route[] {
  const { outbound } = parts;
  let metrics: Promise<Registry> | undefined;
  return [
    route({
      method: 'GET',
      path: '/notifications',
      access: 'admin',
      summary: "How the channels, the broker and the dead man's address are doing",
      answers: outboundAnswer,
      answer: ({ call }) => call.json(outbound.state()),
    }),
    route({
      method: 'POST',
      path: '/notifications/:channel/test',
      access: 'admin',
      summary: 'Send a test to all whom the rules name on this channel',
      answers: testAnswer,
      answer: async ({ call, who }) =>
        call.json({ results: await outbound.escalation.test(parameter(call, 'channel'), who.name) }),
    }),
    route({
      method: 'GET',
      path: '/metrics',
      access: 'viewer',
      summary: "The station's figures, for Prometheus",
      async answer({ call }) {
        const registry = await (metrics ??= import('../../outbound/metrics').then(({ createMetrics }) =>
          createMetrics(parts),
        ));
        return call.body(await registry.metrics(), 200, { 'Content-Type': registry.contentType });
      },
    }),
  ];
}
