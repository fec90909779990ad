import { SIMULATION_ENDPOINTS } from '@/lib/api/simulation';
import { text } from '@/lib/words/text';
import type { Auth } from '../auth/auth';
import { Refusal } from '../refusal';
import { addressOf, routesOf, setCookies, type Route } from '../web/route';
import type { Note } from '../web/routes/session';
import { OneTapLogins } from './one-tap';
import type { Simulation } from './simulation';

export function simulationRoutes({ scenarios }: Simulation, auth: Auth, note: Note): Route[] {
  const logins = new OneTapLogins(auth);
  return routesOf(SIMULATION_ENDPOINTS, {
    'POST /simulation/session': async ({ call, body }) => {
      const { role } = await body();
      setCookies(call, await logins.signIn(role));
      note(text('account.signed-in', { address: addressOf(call) }), `demo-${role}`, 'signed-in');
    },
    'GET /simulation/scenarios': () => ({ scenarios: scenarios.list() }),
    'PUT /simulation/scenarios/:id': async ({ params, who, body }) => {
      const { running } = await body();
      const scenario = scenarios.list().find(({ id }) => id === params.id);
      if (!scenario) throw new Refusal(404, 'no-such-scenario', text('demo.no-such-scenario'));
      const what = running ? scenario.startCode : scenario.stopCode;
      if (scenario.running !== running) note(text('demo.scenario-set', { what }), who.name);
      scenarios.set(scenario.id, running);
      return { scenarios: scenarios.list() };
    },
  });
}
