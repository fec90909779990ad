import { isEventAction } from '@/lib/model/action';
import { PANEL_ADDRESS, type Contact } from '@/lib/model/panel';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import { keptAtStation } from '../driver';
import type {
  AddressHints,
  Driver,
  DriverHost,
  Observation,
  PanelInfo,
  PointInfo,
  Request,
  Scope,
  Standing,
  Timer,
} from '../driver';
import { Session } from '../iso1745/session';
import { endpointOf } from '../settings';
import { FRAME_END, FRAME_START, PRESENCE, RESET } from './control-codes';
import { interpret } from './interpret';
import { Network } from './network';
import { News } from './news';
import { switching, treatment, type Command } from './commands';
import { Dms7000Outbox } from './outbox';
import { locate, parseAddress, type Location } from './location';
import type { Target } from './poll-queue';
import { Points } from './points';
import { conditionKey, doubtedDrift, scopeOf } from './reconcile';
import { SERIAL_FORMAT, type Dms7000Link } from './settings';
import { formatTelegram, isTimeTelegram, parseTelegram, printable, type Telegram } from './telegram';
import { typedAddresses } from './typed-address';
import type { Unit } from './unit';
import { Units } from './units';

const DEFAULT_TIMING = { responseMs: 15_000, presenceMs: 90_000, syncMs: 30_000, commandMs: 20_000 };

const BUFFER_SIZE = { mk7022: 100, ck1142: 1000 };
/** The clock is set, and everything is polled, this often. */
const ROUTINE_MS = 600_000;
/** The clock is set just after each tenth minute, which is also when daylight saving begins and ends. */
const CLOCK_MARGIN_MS = 1000;
/** A gateway says these at a unit's address, about the unit (MK7022 manual, 3.5.4). */
const UNIT_OFFLINE = '4446';
const UNIT_ONLINE = '443C';
const REMOTE_SYSTEM_BACK = '453C';
/** The codes for normal. Their data A tells what kind of device the point is. */
const AT_REST = /^(..3C|684D)$/;

/** Cerberus control units behind an MK7022 or a CK1142. */
export class Dms7000Driver implements Driver {
  readonly timing: typeof DEFAULT_TIMING;
  private readonly units: Units;
  private readonly catalogue: Points;
  private readonly network: Network;
  private readonly news: News;
  private readonly outbox: Dms7000Outbox;
  private readonly session: Session;
  private readonly routinePoll: Timer;
  private readonly routineClock: Timer;
  private readonly lastHeard = new Map<Unit, Date>();
  /** Each unit's last telegram, for the `before` of `interpret`. */
  private readonly lastTelegram = new Map<Unit, Telegram | undefined>();

  constructor(
    private readonly link: Dms7000Link,
    private readonly host: DriverHost,
  ) {
    this.timing = { ...DEFAULT_TIMING, ...link.timing };
    this.units = new Units(link, host.memory);
    this.catalogue = new Points(host.memory);
    this.network = new Network(host, this.units, {
      syncMs: this.timing.syncMs,
      bufferSize: BUFFER_SIZE[link.protocol],
      presenceMs: link.protocol === 'ck1142' ? this.timing.presenceMs : undefined,
      requestWaits: () => this.session.wake(),
      mayHaveMissed: (unit) => this.doubtUnpolled(unit),
    });
    this.news = new News(host, (target) => this.network.poller.isAsked(target));
    this.outbox = new Dms7000Outbox(this.network.poller, host.timeZone);
    this.routinePoll = host.timer(() => {
      this.routinePoll.start(ROUTINE_MS);
      this.network.checkAll();
    });
    this.routineClock = host.timer(() => this.setClock());
    this.session = new Session(
      host,
      {
        telegram: (received, stored) => this.receive(received, stored),
        delivered: () => this.outbox.delivered(),
        drained: () => {
          this.lastHeard.set(this.units.gateway, new Date());
          this.news.drained();
          this.network.poller.drained();
        },
        slipped: () => this.network.poller.slipped(),
        up: () => this.up(),
        down: (cause) => this.down(cause),
      },
      this.outbox,
      this.timing.responseMs,
    );
  }

  start(): void {
    // A gateway whose link is down still sends an EOT every few seconds, so a longer silence is the connection's.
    const idleMs = Math.max(2 * this.timing.responseMs, DEFAULT_TIMING.responseMs);
    this.session.start(endpointOf(this.link, SERIAL_FORMAT, idleMs));
  }

  panels(): PanelInfo[] {
    return this.units.all().map(({ info }) => info);
  }

  points(panel: string): PointInfo[] {
    const unit = this.units.withId(panel);
    return unit ? this.catalogue.list(unit) : [];
  }

  point(panel: string, address: string): PointInfo | undefined {
    const unit = this.units.withId(panel);
    return unit && this.catalogue.describe(unit, address);
  }

  addresses(panel: string, typed: string, hints: AddressHints = {}): string[] {
    const unit = this.units.withId(panel);
    return unit ? typedAddresses(typed, unit, hints, (address) => this.catalogue.isKnown(unit, address)) : [];
  }

  contact(panel: string): Contact {
    const unit = this.units.withId(panel);
    if (!unit) return { lastHeard: null, parts: [] };
    return { lastHeard: this.lastHeard.get(unit)?.toISOString() ?? null, parts: this.network.parts(unit) };
  }

  send(request: Request): void {
    const unit = this.units.withId(request.panel);
    if (unit && request.action === 'refresh') return this.network.refresh(unit, request);
    const command = unit && this.commandFor(request, unit);
    if (!command) return request.settle('failed', text('cerberus.no-telegram'));
    this.outbox.add(request, command);
    this.session.wake();
  }

  dismissed({ panel, address, state }: Standing): void {
    const unit = this.units.withId(panel);
    if (unit && address === PANEL_ADDRESS && state === 'offline') this.network.dismissed(unit);
  }

  private commandFor(request: Request, unit: Unit): Command | undefined {
    if (isEventAction(request.action))
      return request.about ? treatment(request.action, request.about, unit) : undefined;
    const location = parseAddress(request.address, unit.model);
    return location && switching(request, location, this.catalogue.device(unit, location), unit);
  }

  private up(): void {
    this.host.linkUp();
    this.network.linkUp();
    this.routinePoll.start(ROUTINE_MS);
    this.setClock();
  }

  private down(cause: Text): void {
    this.routinePoll.stop();
    this.routineClock.stop();
    this.outbox.clear();
    this.news.linkDown();
    this.host.linkDown(cause);
    this.network.linkDown();
  }

  private setClock(): void {
    if (this.host.isProbing) return;
    this.routineClock.start(ROUTINE_MS - (Date.now() % ROUTINE_MS) + CLOCK_MARGIN_MS);
    this.outbox.setClock();
    this.session.wake();
  }

  private receive(received: string, stored: () => void): void {
    this.lastHeard.set(this.units.gateway, new Date());
    const telegram = parseTelegram(received);
    if (!telegram || telegram.separator === 'R') {
      this.network.poller.count(undefined);
      return this.keep(received, telegram !== undefined || isTimeTelegram(received), stored);
    }
    const unit = this.units.at(telegram.unit) ?? this.discover(telegram.unit);
    const code = telegram.dataA + telegram.dataB;
    const location = locate(telegram, unit.model);
    this.network.poller.count(code === PRESENCE ? undefined : { unit, sector: telegram.sector });
    if (location.level !== 'unit' || (code !== UNIT_OFFLINE && code !== UNIT_ONLINE)) {
      this.lastHeard.set(unit, new Date());
      this.network.heard(unit);
    }
    if (code === PRESENCE) return stored();
    if (code !== FRAME_START && code !== FRAME_END) return this.apply(telegram, unit, location, stored);
    const target = { unit, sector: location.sector };
    if (code === FRAME_START) this.frameStarts(target, location);
    else this.frameEnds(target);
    // Reported last, so that the acknowledgements which `frameStarts` has voided are on disk before the telegram is
    // ACKed.
    this.host.report(
      { observations: [], message: { raw: received, panel: unit.id, address: null, routine: true } },
      stored,
    );
  }

  /** Stores a telegram that says nothing about a unit: another station's command, the time, or nonsense. */
  private keep(received: string, readable: boolean, stored: () => void): void {
    const raw = printable(received);
    const at = { panel: this.link.id, address: PANEL_ADDRESS };
    const condition = {
      ...keptAtStation('unrecognised', 'fault', text('cerberus.telegram', { raw })),
      endsWhenAcknowledged: true,
    };
    const observations: Observation[] = readable ? [] : [{ type: 'began', ...at, condition }];
    this.host.report({ observations, message: { raw, ...at, routine: isTimeTelegram(received) } }, stored);
  }

  private discover(address: string): Unit {
    const unit = this.units.discover(address);
    this.host.report({ observations: [{ type: 'described', panel: unit.info }] });
    this.network.review();
    return unit;
  }

  private frameStarts(target: Target, { level }: Location): void {
    const { unit, sector } = target;
    // A unit that restarts announces each section and its basic sector with a start that has no end (4.11).
    const restarted = level === 'section' || (!this.network.poller.frameStarts(target) && sector === 'Z');
    if (!restarted) {
      this.units.answered(target);
      return this.news.frameStarts(target);
    }
    if (unit === this.units.gateway) return this.network.checkAll();
    this.news.restarted(unit);
    this.network.resync(unit);
    this.setClock();
  }

  private frameEnds(target: Target): void {
    this.news.frameEnds(target);
    this.network.poller.frameEnds(target);
  }

  private apply(telegram: Telegram, unit: Unit, location: Location, stored: () => void): void {
    const code = telegram.dataA + telegram.dataB;
    const target = { unit, sector: location.sector };
    const occasion = this.news.occasionOf(target);
    const standing = (scope: Scope): Standing[] => this.host.standing(scope);
    const { observations, needsPoll } = interpret(telegram, unit, standing, this.lastTelegram.get(unit));
    if (code !== RESET) this.lastTelegram.set(unit, occasion === 'frame' ? undefined : telegram);
    const began = observations.find((seen) => seen.type === 'began');
    const message = { raw: formatTelegram(telegram), panel: unit.id, address: location.address, routine: !!began };
    // A frame that lists both an alarm and the state that put it in doubt must not cause another poll.
    const polls = needsPoll && (!began || occasion === 'unasked' || standing(scopeOf(began)).length === 0);
    if (began) {
      began.news = this.news.isNews(began, occasion, target, message);
      this.network.poller.stands(conditionKey(scopeOf(began)));
      this.units.learnSector(unit, location.sector);
    } else {
      // No frame holds an end or an acknowledgement, and this one may be about an undecided alarm.
      this.news.ringUndecided(target);
    }
    const tellsOfPoint = began || observations.some(({ type }) => type === 'value') || AT_REST.test(code);
    if (tellsOfPoint && this.catalogue.learn(unit, location, telegram.dataA)) {
      observations.unshift({ type: 'described', panel: unit.info });
    }
    this.host.report({ observations, message }, stored);
    this.outbox.reported(unit.id, location.address, code);

    if (polls) this.network.check(unit, [location.sector], 'now');
    if (location.level !== 'unit') return;
    if (code === UNIT_OFFLINE) this.network.review();
    if (code === UNIT_ONLINE || code === REMOTE_SYSTEM_BACK) this.returned(unit);
  }

  /** Polls whatever was out of reach, even if we never learned that it was. */
  private returned(unit: Unit): void {
    const isGateway = unit === this.units.gateway;
    if (isGateway) this.network.check(unit, ['Z'], 'now');
    this.network.review();
    for (const each of isGateway ? this.units.controlUnits() : [unit]) this.network.resync(each);
  }

  /**
   * No poll tells day from night, or lists drift. So after a gap, the first is unknown and the second only last known.
   */
  private doubtUnpolled(unit: Unit): void {
    const unknown = this.catalogue
      .list(unit)
      .filter(({ actions }) => actions.includes('day'))
      .map(({ address, value }): Observation => ({ type: 'value', panel: unit.id, address, value }));
    this.host.report({ observations: [...unknown, doubtedDrift(unit)], cause: text('cerberus.may-have-missed') });
  }
}
