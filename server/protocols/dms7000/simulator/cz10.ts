// A CZ10 control unit as the DMS7000 network sees it. Clause numbers in this folder are those of the CS10 manual.

import { formatTelegram, isTimeTelegram, parseTelegram } from '../telegram';
import { BasicSector } from './basic-sector';
import { ContactSection } from './contact-section';
import type { NetworkUnit } from './mk7022';
import { FRAME_BEGIN, FRAME_END, PollRequests } from './polling';
import { sectionOf, sectorOf, type Message, type Panel, type Section } from './section';
import { DEFAULT_SETTINGS, type Cz10Layout, type Cz10Settings, type Organization } from './settings';
import { Timers, type Timer } from './timers';
import { TwoStageSection, type Stage } from './two-stage-section';
import { ZoneSection } from './zone-section';

const VIRTUAL_ADDRESSES = new Set(['AE', 'CD', 'CE', 'CF', 'E4', 'E9', 'EA', 'EB', 'EC', 'ED', 'EF']);
const ORGANIZATION_ADDRESS = 'W.A1.EF';
const ORGANIZATION_COMMANDS: Record<string, Organization> = { '5555': 'night', '5556': 'day' };
const ORGANIZATION_REPORTS: Record<Organization, string> = { night: '5560', day: '5561' };

export interface Cz10Options extends Cz10Layout, Partial<Cz10Settings> {
  address: number;
  /** Called once a sector's polling frame has been handed to the network. */
  onPolled?: (sector: string) => void;
}

export type FaultKind = 'fault' | 'object-fault' | 'transmission-fault';
export type GasLevel = 'none' | Stage;

export class SimulatedCz10 implements NetworkUnit {
  readonly address: number;
  /** The last time telegram received (4.12). */
  clock: string | undefined;
  private readonly settings: Cz10Settings;
  private readonly sections: Section[];
  private readonly basic: BasicSector;
  private readonly timers = new Timers((onExpiry) => this.change(onExpiry));
  private readonly restarting: Timer = this.timers.create();
  private readonly polls = new PollRequests();
  private readonly outbox: string[] = [];
  private currentOrganization: Organization;
  private send: ((telegram: string) => void) | undefined;
  private sending = false;

  constructor(private readonly options: Cz10Options) {
    this.address = options.address;
    this.settings = { ...DEFAULT_SETTINGS, ...options };
    this.currentOrganization = this.settings.organization;
    const panel: Panel = {
      settings: this.settings,
      isDay: () => this.currentOrganization === 'day',
      hasAlarm: () => this.sections.some((section) => section.hasAlarm),
      createTimer: () => this.timers.create(),
      report: (address, data) => this.report(address, data),
    };
    this.basic = new BasicSector(panel);
    this.sections = [...buildSections(panel, options), this.basic];
  }

  get organization(): Organization {
    return this.currentOrganization;
  }

  connect(send: (telegram: string) => void): void {
    this.send = send;
  }

  receive(text: string): void {
    if (this.restarting.running) return;
    if (isTimeTelegram(text)) this.clock = text;
    const telegram = parseTelegram(text);
    if (telegram?.separator !== 'R' || Number(telegram.unit) !== this.address) return;
    const { sector, adf1, adf2, dataA, dataB } = telegram;
    const address = `${sector}.${adf1}.${adf2}`;
    const organization = address === ORGANIZATION_ADDRESS && ORGANIZATION_COMMANDS[dataA + dataB];
    if (organization) return this.setOrganization(organization);
    if (address === `${sector}.00.00` && this.polls.take(sector, dataA + dataB)) return this.answerPoll(sector);
    this.change(() => {
      for (const section of this.sections) if (section.owns(address)) section.command(address, dataA, dataB);
    });
  }

  /** The telegrams of the abnormal states that stand now, in one sector or in all: what polls would list. */
  standing(sector?: string): string[] {
    return this.sectionsIn(sector).flatMap((section) => section.standing().map((message) => this.format(message)));
  }

  /** Reports even if nothing changes, since no poll tells the organization. */
  setOrganization(organization: Organization): void {
    this.currentOrganization = organization;
    this.change(() => this.report(ORGANIZATION_ADDRESS, ORGANIZATION_REPORTS[organization]));
  }

  /** Smoke at a detector, or in a collective zone. */
  setSmoke(address: string, present: boolean): void {
    this.change(() => this.find(ZoneSection, address).setCause(address, 'active', present));
  }

  /** The zone's kind, not the cause, makes the alarm a call point's. */
  setCallPoint(address: string, pressed: boolean): void {
    this.setSmoke(address, pressed);
  }

  /** An E1 signal contact, or an E2 monitoring zone or element. */
  setContact(address: string, closed: boolean): void {
    if (sectionOf(address) !== 'P.E1') return this.setSmoke(address, closed);
    this.change(() => this.find(ContactSection, address).setContact(address, closed));
  }

  /** A fault of a zone or an element of A1 or E2. One that its diagram lacks has no effect. */
  setFault(address: string, present: boolean, kind: FaultKind = 'fault'): void {
    this.change(() => this.find(ZoneSection, address).setCause(address, kind, present));
  }

  setDrift(detector: string, present: boolean): void {
    this.change(() => this.find(ZoneSection, detector).setCause(detector, 'drift', present));
  }

  setExternalAlarm(section: 'W.A1' | 'P.E2', active: boolean): void {
    this.change(() => this.find(ZoneSection, section).setInput('externalAlarm', active));
  }

  setExternalFault(active: boolean): void {
    this.change(() => this.find(ZoneSection, 'W.A1').setInput('externalFault', active));
  }

  setExtinguishingZone(section: string, stage: Stage, active: boolean): void {
    this.change(() => this.find(TwoStageSection, section).setActive(stage, active));
  }

  /** A rising concentration passes the first threshold on its way to the second (4.4.1). */
  setGasLevel(section: string, level: GasLevel): void {
    this.change(() => {
      const gas = this.find(TwoStageSection, section);
      gas.setActive('pre-alarm', level !== 'none');
      gas.setActive('alarm', level === 'alarm');
    });
  }

  /** A fault in one of the two zones of an extinguishing or gas section. */
  setSectionFault(section: string, stage: Stage, present: boolean): void {
    this.change(() => this.find(TwoStageSection, section).setFault(stage, present));
  }

  /** A control device's feedback contact. */
  setDeviceConfirmed(device: string, confirmed: boolean): void {
    this.change(() => this.find(ContactSection, device).setDevice(device, 'confirmed', confirmed));
  }

  setDeviceFault(device: string, present: boolean): void {
    this.change(() => {
      const contacts = this.find(ContactSection, device);
      const zone = contacts.lineZoneOf(device);
      if (zone) this.find(ZoneSection, zone).setDeviceFault(zone, device, present);
      contacts.setDevice(device, 'faulty', present);
    });
  }

  setMainsFailure(present: boolean): void {
    this.change(() => this.basic.setInput('mainsFailure', present));
  }

  setPowerFault(present: boolean): void {
    this.change(() => this.basic.setInput('powerFault', present));
  }

  /** One of the unit's two CERLOOP lines is down (4.7.7). */
  setNetworkFault(present: boolean): void {
    this.change(() => this.basic.setInput('networkFault', present));
  }

  /** Something without an address is switched off at the panel (4.7.5). */
  setPartOff(present: boolean): void {
    this.change(() => this.basic.setInput('partOff', present));
  }

  /** A fault that the network learns no detail of (4.7.3). `source` only tells one from another. */
  setGeneralFault(source: string, present: boolean): void {
    this.change(() => this.basic.setFault(source, present));
  }

  /** Falls silent, forgets its alarms, keeps its switching states, and announces each section (4.11). */
  restart(): void {
    this.polls.clear();
    this.restarting.start(this.settings.restartMs, () => {
      const alreadyWaiting = this.outbox.length;
      for (const section of this.sections) section.clearAlarms();
      this.outbox.length = alreadyWaiting;
      for (const section of this.sections) this.report(`${section.address}.00`, FRAME_BEGIN);
    });
  }

  /** Ends all timers, for good. */
  stop(): void {
    this.timers.stop();
  }

  private answerPoll(sector: string): void {
    if (this.sectionsIn(sector).length === 0) return;
    this.change(() => {
      this.report(`${sector}.00.00`, FRAME_BEGIN);
      this.outbox.push(...this.standing(sector));
      this.report(`${sector}.00.00`, FRAME_END);
    });
    this.options.onPolled?.(sector);
  }

  private sectionsIn(sector: string | undefined): Section[] {
    return this.sections.filter((section) => sector === undefined || sectorOf(section.address) === sector);
  }

  private find<S extends Section>(type: new (...parameters: never[]) => S, address: string): S {
    const found = this.sections.find((section): section is S => section instanceof type && section.owns(address));
    if (!found) throw new RangeError(`Unit ${this.address} has no such point: ${address}`);
    return found;
  }

  /** Telegrams leave only once a change is complete, so the network may answer one with a command at once. */
  private change(apply: () => void): void {
    apply();
    if (this.sending) return;
    this.sending = true;
    try {
      for (let telegram = this.outbox.shift(); telegram; telegram = this.outbox.shift()) this.send?.(telegram);
    } finally {
      this.sending = false;
    }
  }

  private report(address: string, data: string): void {
    if (!this.restarting.running) this.outbox.push(this.format({ address, data }));
  }

  private format({ address, data }: Message): string {
    const [sector = '', adf1 = '', adf2 = ''] = address.split('.');
    // The basic sector never uses virtual addresses (4.8).
    const masked = VIRTUAL_ADDRESSES.has(adf2) && (sector === 'Z' || !this.settings.virtualAddresses);
    return formatTelegram({
      sector,
      unit: String(this.address).padStart(3, '0'),
      adf1,
      adf2: masked ? '00' : adf2,
      separator: 'M',
      dataA: data.slice(0, 2),
      dataB: data.slice(2),
    });
  }
}

/** In the order of 4.11. A section exists only where something is configured, except A1. */
function buildSections(panel: Panel, layout: Cz10Layout): Section[] {
  const {
    zones = [],
    extinguishingSections = [],
    gasSections = [],
    signalContacts = [],
    controlContacts = [],
  } = layout;
  const stray = zones.find((zone) => !['W.A1', 'P.E2'].includes(sectionOf(zone.address)));
  if (stray) throw new RangeError(`A zone belongs in W.A1 or P.E2: ${stray.address}`);
  const fireZones = zones.filter((zone) => sectionOf(zone.address) === 'W.A1');
  const serviceZones = zones.filter((zone) => sectionOf(zone.address) === 'P.E2');
  const hasContacts = signalContacts.length + controlContacts.length > 0;
  return [
    new ZoneSection(panel, 'W.A1', fireZones),
    ...extinguishingSections.map((address) => new TwoStageSection(panel, address, 'extinguishing')),
    ...gasSections.map((address) => new TwoStageSection(panel, address, 'gas')),
    ...(hasContacts ? [new ContactSection(panel, signalContacts, controlContacts)] : []),
    ...(serviceZones.length > 0 ? [new ZoneSection(panel, 'P.E2', serviceZones)] : []),
  ];
}
