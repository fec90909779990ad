// Only the demo has these routes.

import { oneTapRequest, scenarioChange } from '@/lib/api/simulation';
import type { Auth } from '../auth/auth';
import { OneTapLogins } from './one-tap';
import type { Simulation } from './simulation';
import { Refusal } from '../refusal';
import { addressOf, parameter, route, setCookies, type Route } from '../web/route';
import type { Note } from '../web/routes/session';

export function simulationRoutes({ scenarios }: Simulation, auth: Auth, note: Note): Route[] {
  const logins = new OneTapLogins(auth);
  return [
    route({
      method: 'POST',
      path: '/simulation/session',
      access: 'public',
      summary: 'Sign in to the demo',
      body: oneTapRequest,
      remembered: 'never',
      status: 204,
      async answer({ call, body }) {
        const { role } = await body();
        setCookies(call, await logins.signIn(role));
        note(`Signed in from ${addressOf(call)}`, `demo-${role}`, 'signed-in');
        return call.body(null, 204);
      },
    }),
    route({
      method: 'GET',
      path: '/simulation/scenarios',
      access: 'viewer',
      summary: "The demo's scenarios",
      answer: ({ call }) => call.json({ scenarios: scenarios.list() }),
    }),
    route({
      method: 'PUT',
      path: '/simulation/scenarios/:id',
      access: 'viewer',
      summary: 'Start or end a scenario',
      body: scenarioChange,
      async answer({ call, who, body }) {
        const { running } = await body();
        const scenario = scenarios.list().find(({ id }) => id === parameter(call, 'id'));
        if (!scenario) throw new Refusal(404, 'no-such-scenario', 'There is no such scenario.');
        if (scenario.running !== running) note(`Simulation: ${running ? scenario.start : scenario.stop}`, who.name);
        scenarios.set(scenario.id, running);
        return call.json({ scenarios: scenarios.list() });
      },
    }),
  ];
}
