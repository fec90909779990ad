import type { CommandRequest } from '@/lib/api/commands';
import { COMMAND_ENDPOINTS } from '@/lib/api/station';
import type { NewEntry } from '@/lib/model/entry';
import { text } from '@/lib/words/text';
import { worded } from '@/lib/words/worded';
import type { Database } from '../../storage/database';
import type { History } from '../../journal/history';
import { findCommand } from '../../journal/store';
import { Refusal } from '../../refusal';
import type { Station } from '../../station/api';
import { idempotencyKeyOf } from '../repeats';
import { routesOf, type Route } from '../route';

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

  return routesOf(COMMAND_ENDPOINTS, {
    'POST /commands': {
      async answer({ call, who, body }) {
        const key = idempotencyKeyOf(call);
        return commands.submit(await body(), who, key);
      },
      async refused({ who, body }, refusal) {
        // What is not even a command is no refused command.
        const request = await body().catch(() => undefined);
        if (!request) return;
        const entry = { at: new Date().toISOString(), action: request.action, user: who.name, state: refusal.code };
        refusedCommands.offer(
          who.id,
          worded({ kind: 'refused' as const, ...entry, ...subjectOf(request), text: refusal.text }),
        );
      },
    },
    async 'GET /commands/:id'({ params: { id } }) {
      const command = commands.get(id) ?? (await findCommand(database, id));
      if (!command) throw new Refusal(404, 'no-such-command', text('command.no-such'));
      return command;
    },
  });
}
