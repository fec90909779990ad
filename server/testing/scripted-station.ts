// A real station with two links whose drivers are played by the test. Use it with fake timers.

import { pino } from 'pino';
import { keptAtStation } from '../protocols/driver';
import { createStation } from '../station/api';

export const OPERATOR = { id: 'o', name: 'operator', role: 'operator' } as const;
const log = pino({ level: 'silent' });

function scriptedLink(id, panel) {
  const link = {
    requests: [],
    starts: 0,
    /** Makes each of the driver's queries throw. */
    isBroken: false,
    closedStreams: 0,
    driver: undefined,
    host: undefined,
    listener: undefined,
    onData: () => undefined,
  };
  const point = (_, address) =>
    address === 'nowhere'
      ? undefined
      : {
          address,
          name: `Name of ${address}`,
          label: address,
          hazard: 'fire',
          parent: null,
          value: null,
          kind: address === 'cylinder' ? 'extinguishing' : 'zone',
          actions: ['disable', 'enable'],
        };
  const breakable =
    (query) =>
    (...given) => {
      if (link.isBroken) throw new Error('a bug');
      return query(...given);
    };
  const options = {
    log,
    timeZone: 'UTC',
    openStream(_, listener) {
      link.listener = listener;
      return { write: () => undefined, close: () => link.closedStreams++ };
    },
    createDriver(host) {
      link.host = host;
      return (link.driver = {
        timing: { responseMs: 5000, commandMs: 20_000 },
        panels: breakable(() => [id, panel].map((each) => ({ id: each, name: each, model: 'test' }))),
        point: breakable(point),
        points: breakable(() => []),
        contact: breakable(() => ({ lastHeard: null, parts: [] })),
        send: (request) => link.requests.push(request),
        start() {
          link.starts++;
          host.openStream({}, { data: () => link.onData(), lost: (cause) => host.linkDown(cause) });
        },
      });
    },
  };
  const see = (...observations) => link.host.report({ observations });
  return Object.assign(link, {
    setup: { id, settings: '', options: () => options },
    up() {
      link.host.linkUp();
      see({ type: 'status', panel, status: 'online' });
    },
    begin(address, state, category, more = {}) {
      const groups = { acknowledgeGroup: category, resetGroup: category === 'alarm' ? category : null };
      see({
        type: 'began',
        panel,
        address,
        condition: { ...keptAtStation(state, category), slot: 'state', ...groups, ...more },
      });
    },
    end: (address) => see({ type: 'ended', scope: { panel, address } }),
    acknowledge: (address) => see({ type: 'acknowledged', scope: { panel, address } }),
  });
}

export function scriptedStation(past = {}, panels = ['main', 'annex']) {
  const batches = [];
  const changes = [];
  const disk = { stalled: false, waiting: [] };
  const record = (batch, stored) => {
    batches.push(batch);
    if (disk.stalled) disk.waiting.push(stored);
    else stored?.();
  };
  const { station, links: control } = createStation({ record }, log, {
    events: [],
    commands: [],
    memories: [],
    firstSeq: 1000,
    ...past,
  });
  station.subscribe((change) => changes.push(change));
  const links = panels.map((panel) => scriptedLink(`${panel}-link`, panel));
  control.prepare(links.map(({ setup }) => setup));
  control.adopt();
  control.start();
  const event = (address) => station.events().find((each) => each.address === address);
  return {
    station,
    stop: () => control.stop(),
    batches,
    changes,
    disk,
    event,
    main: links[0],
    annex: links[1],
    entries: () => batches.flatMap(({ entries }) => entries),
    listed: () =>
      station
        .events()
        .map((e) => `${e.address} ${e.state}${e.acknowledged ? ' acked' : ''}${e.active ? '' : ' ended'}`),
    treat: (action, address, more = {}) =>
      station.commands.submit({ action, event: event(address).id, ...more }, OPERATOR),
    switchOff: (address, more = {}, key = undefined, who = OPERATOR) =>
      station.commands.submit({ action: 'disable', panel: 'main', address, ...more }, who, key),
    status: ({ id }) => station.commands.get(id).status,
  };
}
