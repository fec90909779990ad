import { commandRequest } from '@/lib/api/commands';
import { historyQuery } from '@/lib/api/history';
import type { Database } from '../../db/database';
import { readHistory } from '../../journal/history';
import { findCommand } from '../../journal/store';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/station';
import { bodyOf, checked, parameter, type Call, type Route } from '../route';

const IDEMPOTENCY_KEY_LIMIT = 200;

/** `archive` is a connection of its own, so that no search delays the journal. */
export function stationRoutes(station: Station, archive: Database): Route[] {
  const { panels, commands } = station;

  function panelOf(call: Call): string {
    const id = parameter(call, 'panel');
    if (!panels.get(id)) throw new Refusal(404, 'no-such-panel', `There is no panel ${id}.`);
    return id;
  }

  return [
    {
      method: 'GET',
      path: '/panels',
      access: 'viewer',
      answer: (call) => call.json({ panels: panels.all().map((panel) => ({ ...panel, ...panels.contact(panel.id) })) }),
    },
    {
      method: 'GET',
      path: '/panels/:panel/points',
      access: 'viewer',
      answer: (call) => call.json({ points: panels.points(panelOf(call)) }),
    },
    {
      method: 'GET',
      path: '/panels/:panel/points/:address',
      access: 'viewer',
      answer(call) {
        const [panel, address] = [panelOf(call), parameter(call, 'address')];
        const point = panels.point(panel, address);
        if (!point) throw new Refusal(404, 'no-such-point', `Panel ${panel} has no point ${address}.`);
        return call.json(point);
      },
    },
    {
      method: 'GET',
      path: '/points/:address',
      access: 'viewer',
      answer(call) {
        const points = panels.all().flatMap(({ id }) => {
          const point = panels.point(id, parameter(call, 'address'));
          return point ? { panel: id, ...point } : [];
        });
        return call.json({ points });
      },
    },
    {
      method: 'POST',
      path: '/commands',
      access: 'operator',
      async answer(call, who) {
        const key = call.req.header('idempotency-key') || undefined;
        if (key && key.length > IDEMPOTENCY_KEY_LIMIT) {
          throw new Refusal(400, 'malformed', `An Idempotency-Key has at most ${IDEMPOTENCY_KEY_LIMIT} characters.`);
        }
        return call.json(await commands.submit(await bodyOf(call, commandRequest), who, key), 202);
      },
    },
    {
      method: 'GET',
      path: '/commands/:id',
      access: 'viewer',
      async answer(call) {
        const id = parameter(call, 'id');
        const command = commands.get(id) ?? (await findCommand(archive, id));
        if (!command) throw new Refusal(404, 'no-such-command', 'There is no such command.');
        return call.json(command);
      },
    },
    {
      method: 'GET',
      path: '/history',
      access: 'viewer',
      answer: async (call) => call.json(await readHistory(archive, checked(call.req.query(), historyQuery))),
    },
  ];
}
