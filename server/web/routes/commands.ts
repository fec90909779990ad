import { commandAnswer } from '@/lib/api/answers';
import { commandRequest, type CommandRequest } from '@/lib/api/commands';
import type { NewEntry } from '@/lib/model/entry';
import type { Database } from '../../storage/database';
import type { History } from '../../journal/history';
import { findCommand } from '../../journal/store';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/api';
import { idempotencyKeyOf } from '../repeats';
import { parameter, route, type Route } from '../route';

export function commandRoutes(station: Station, database: Database, { refusedCommands }: History): Route[] {
  const { commands, image, panels } = station;

  function subjectOf(request: CommandRequest): Partial<NewEntry> {
    if ('panel' in request) {
      const { panel, address } = request;
      return { panel, address, name: panels.point(panel, address)?.name };
    }
    const { panel, address, name } = image.get(request.event) ?? {};
    return { event: request.event, panel, address, name };
  }

  return [
    route({
      method: 'POST',
      path: '/commands',
      access: 'operator',
      summary: 'Give a command, which goes now or never',
      body: commandRequest,
      headers: { 'Idempotency-Key': 'Repeated, it returns the first command and sends nothing' },
      remembered: 'never',
      status: 202,
      answers: commandAnswer,
      async answer({ call, who, body }) {
        const key = idempotencyKeyOf(call);
        return call.json(await commands.submit(await body(), who, key), 202);
      },
      async refused({ who, body }, { code, message }) {
        // What is not even a command is no refused command.
        const request = await body().catch(() => undefined);
        if (!request) return;
        const entry = {
          at: new Date().toISOString(),
          action: request.action,
          user: who.name,
          state: code,
          text: message,
        };
        refusedCommands.offer(who.id, { kind: 'refused', ...entry, ...subjectOf(request) });
      },
    }),
    route({
      method: 'GET',
      path: '/commands/:id',
      access: 'viewer',
      summary: 'How a command has fared',
      answers: commandAnswer,
      async answer({ call }) {
        const id = parameter(call, 'id');
        const command = commands.get(id) ?? (await findCommand(database, id));
        if (!command) throw new Refusal(404, 'no-such-command', 'There is no such command.');
        return call.json(command);
      },
    }),
  ];
}
