// Whether a command may go. The checks come in the order of their HTTP answers: 404, 403, 409.

import type { CommandRequest } from '@/lib/api/commands';
import { switchedInto, type Action } from '@/lib/model/action';
import { isAlarm } from '@/lib/model/category';
import { covers, groupAtPanel, type StationEvent } from '@/lib/model/event';
import { PANEL_ADDRESS, type Panel } from '@/lib/model/panel';
import { requiredRole, type Point } from '@/lib/model/point';
import { hasRole, type Identity, type Role } from '@/lib/model/role';
import { named, term, text } from '@/lib/words/text';
import { Refusal } from '../refusal';
import { malformed } from '../validation';
import type { Image, OpenEvent } from './image';

export interface Reader {
  readonly image: Image;
  readonly panels: { get(id: string): Panel | undefined; point(id: string, address: string): Point | undefined };
  isOfThisRun(seq: number): boolean;
  wasRaisedAfter(event: OpenEvent, seq: number): boolean;
}

export interface Admitted {
  action: Action;
  panel: string;
  address: string;
  name: string;
  event: OpenEvent | null;
  value: number | null;
  /** The last change that the person saw. */
  seq: number | undefined;
  /** Nothing is sent: the station keeps the acknowledgement. */
  atStation: boolean;
  /** Further events that the station acknowledges with this one. */
  alike: OpenEvent[];
  needsPanel: boolean;
}

export function admit(request: CommandRequest, who: Identity, reader: Reader): Admitted {
  const admitted = 'event' in request ? onEvent(request, who, reader) : onPoint(request, who, reader);
  const panel = reader.panels.get(admitted.panel);
  if (admitted.needsPanel && (!panel || panel.status === 'offline')) {
    throw new Refusal(409, 'offline', text('command.offline', { name: named(panel?.name ?? admitted.panel) }));
  }
  if (request.notAfter !== undefined && Date.parse(request.notAfter) < Date.now()) {
    throw new Refusal(409, 'late', text('command.late'));
  }
  if (request.seq !== undefined && !reader.isOfThisRun(request.seq)) {
    throw new Refusal(409, 'stale', text('command.stale'));
  }
  const unseen = unseenAlarm(admitted, reader);
  if (unseen) throw new Refusal(409, 'new-alarm', text('command.look-again', { name: named(unseen.name) }));
  return admitted;
}

/** An alarm that the command would also treat, and that the person cannot have seen. */
export function unseenAlarm(
  { action, panel, address, event, seq }: Admitted,
  reader: Reader,
): StationEvent | undefined {
  if (seq === undefined || action === 'refresh' || action === 'dismiss') return undefined;
  const isTouched = (other: OpenEvent): boolean =>
    event && (action === 'acknowledge' || action === 'reset')
      ? covers(action, event, other)
      : other.panel === panel && [PANEL_ADDRESS, other.address, ...other.ancestors].includes(address);
  return reader.image
    .all()
    .find((other) => isAlarm(other.category) && reader.wasRaisedAfter(other, seq) && isTouched(other));
}

function onEvent(request: Extract<CommandRequest, { event: string }>, who: Identity, reader: Reader): Admitted {
  const { action, seq } = request;
  const event = reader.image.get(request.event);
  if (!event) throw new Refusal(404, 'no-such-event', text('station.no-such-open-event'));
  const { panel, address, name } = event;
  const here = { action, panel, address, name, event, value: null, seq, alike: [], atStation: true, needsPanel: false };
  demand(action === 'dismiss' ? 'technician' : 'operator', who);
  if (action === 'dismiss') {
    if (event.active && event.dismissible) return here;
    throw new Refusal(409, 'no-such-action', text('command.not-dismissible'));
  }
  const atPanel = groupAtPanel(event, action) !== null;
  if (action === 'reset' && !event.acknowledged)
    throw new Refusal(409, 'unacknowledged', text('command.acknowledge-first'));
  if (action === 'reset' && !atPanel) throw new Refusal(409, 'no-such-action', text('command.no-reset'));
  if (action === 'acknowledge' && !atPanel)
    return { ...here, alike: request.alike ? seenAlike(event, seq, reader) : [] };
  if (action === 'acknowledge' && request.atStation) return { ...here, alike: unansweredWith(event, reader) };
  return { ...here, atStation: false, needsPanel: true };
}

/** A panel that holds an alarm as acknowledged may ignore a second acknowledge (CZ10 manual, 4.9.1). */
function unansweredWith(event: OpenEvent, reader: Reader): OpenEvent[] {
  if (!event.unanswered) throw new Refusal(409, 'not-unanswered', text('command.send-first'));
  return reader.image
    .all()
    .filter((other) => other !== event && other.unanswered && covers('acknowledge', event, other));
}

function seenAlike(event: OpenEvent, seq: number | undefined, reader: Reader): OpenEvent[] {
  if (seq === undefined) throw malformed('seq', text('command.alike-needs-seq'));
  return reader.image
    .all()
    .filter(
      (other) =>
        other !== event &&
        other.panel === event.panel &&
        other.category === event.category &&
        groupAtPanel(other, 'acknowledge') === null &&
        !reader.wasRaisedAfter(other, seq),
    );
}

function onPoint(request: Extract<CommandRequest, { panel: string }>, who: Identity, reader: Reader): Admitted {
  const { action, panel, address, value = null, seq, until } = request;
  if (until && !switchedInto(action)) throw malformed('until', text('command.no-end-time'));
  if (!reader.panels.get(panel)) throw new Refusal(404, 'no-such-panel', text('station.no-such-panel', { panel }));
  const point = reader.panels.point(panel, address);
  if (!point) throw new Refusal(404, 'no-such-point', text('station.no-such-point', { panel, address }));
  demand(requiredRole(action, point.kind), who);
  if (!point.actions.includes(action)) {
    const actions = point.actions.map((each) => term('action', each));
    const choice = actions.length > 0 ? text('command.has-actions', { actions }) : text('command.has-none');
    throw new Refusal(
      409,
      'no-such-action',
      text('command.no-such-action', { name: named(point.name), action: term('action', action), choice }),
    );
  }
  if (action === 'set' && value === null) throw malformed('value', text('command.set-needs-number'));
  return {
    action,
    panel,
    address,
    name: point.name,
    event: null,
    value,
    seq,
    alike: [],
    atStation: false,
    needsPanel: point.kind !== 'scan',
  };
}

function demand(role: Role, who: Identity): void {
  if (!hasRole(who.role, role))
    throw new Refusal(403, 'role-too-low', text('station.role-too-low', { role: term('role', role) }));
}
