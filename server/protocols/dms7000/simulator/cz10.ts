// A CZ10 control unit as the DMS7000 network sees it. Clause numbers in this folder are those of the CS10 manual.

import { BasicSector } from './basic-sector';
import { ContactSection } from './contact-section';
import { ControlUnit, type Key, type UnitOptions } from './control-unit';
import { ACKNOWLEDGEMENTS, RESET_ALARM, sectionOf, sectorOf, type Held, type Panel, type Section } from './section';
import { DEFAULT_SETTINGS, type Cz10Layout, type Cz10Settings, type Organization } from './settings';
import { TwoStageSection, type Stage } from './two-stage-section';
import { ZoneSection } from './zone-section';

const VIRTUAL_ADDRESSES = new Set(['AE', 'CD', 'CE', 'CF', 'E4', 'E9', 'EA', 'EB', 'EC', 'ED', 'EF']);
const ORGANIZATION_ADDRESS = 'W.A1.EF';
const ORGANIZATION_COMMANDS: Record<string, Organization> = { '5555': 'night', '5556': 'day' };
const ORGANIZATION_REPORTS: Record<Organization, string> = { night: '5560', day: '5561' };
const SWITCHES = { on: '55', off: '56', test: '57' };
const SECTION_SWITCHES: Record<string, Partial<Record<Key, string>>> = {
  L: { on: '5A', off: '5D' },
  G: { on: '5A', off: '5B' },
};

export interface Cz10Options extends UnitOptions, Cz10Layout, Partial<Cz10Settings> {}

export type FaultKind = 'fault' | 'object-fault' | 'transmission-fault';
export type GasLevel = 'none' | Stage;

export class SimulatedCz10 extends ControlUnit {
  protected override readonly frameSeparator: string = 'M';
  private readonly settings: Cz10Settings;
  private readonly sections: Section[];
  private readonly basic: BasicSector;
  private currentOrganization: Organization;

  /** `mainSection` exists even with no zone in it. */
  constructor(options: Cz10Options, mainSection = 'W.A1') {
    super(options);
    this.settings = { ...DEFAULT_SETTINGS, ...options };
    this.currentOrganization = this.settings.organization;
    const panel: Panel = {
      settings: this.settings,
      isDay: () => this.currentOrganization === 'day',
      hasAlarm: () => this.sections.some((section) => section.hasAlarm),
      createTimer: () => this.timers.create(),
      report: (address, data) => this.report({ address, data }),
    };
    this.basic = new BasicSector(panel);
    this.sections = [...buildSections(panel, options, mainSection), this.basic];
  }

  get organization(): Organization {
    return this.currentOrganization;
  }

  press(key: Key, address: string): void {
    if (!this.sections.some((section) => section.owns(address))) throw this.noSuchPoint(address);
    // Every zone answers to data A 64, and every element to 67 (4.6.2 to 4.6.4).
    const dataA = /^.\.\d/.test(address) ? '67' : '64';
    const sectionSwitch = SECTION_SWITCHES[sectorOf(address)]?.[key];
    this.change(() => {
      if (key === 'acknowledge') for (const dataB of ACKNOWLEDGEMENTS) this.command(address, dataA, dataB);
      else if (sectionSwitch) this.command(address, '4D', sectionSwitch);
      else this.command(address, dataA, key === 'reset' ? RESET_ALARM : SWITCHES[key]);
    });
  }

  /** Reports even if nothing changes, since no poll tells the organization. */
  setOrganization(organization: Organization): void {
    this.currentOrganization = organization;
    this.change(() => this.report({ address: ORGANIZATION_ADDRESS, data: ORGANIZATION_REPORTS[organization] }));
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

  setExternalAlarm(section: string, active: boolean): void {
    this.change(() => this.find(ZoneSection, section).setInput('externalAlarm', active));
  }

  setExternalFault(active: boolean): void {
    this.change(() => this.find(ZoneSection, 'W.A1').setInput('externalFault', active));
  }

  /** One of the two zones of an extinguishing or gas section. */
  setStage(section: string, stage: Stage, active: boolean): void {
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

  protected hasSector(sector: string): boolean {
    return this.sections.some((section) => sectorOf(section.address) === sector);
  }

  protected held(): Held[] {
    return this.sections.flatMap((section) => section.standing());
  }

  protected command(address: string, dataA: string, dataB: string): void {
    const organization = address === ORGANIZATION_ADDRESS && ORGANIZATION_COMMANDS[dataA + dataB];
    if (organization) return this.setOrganization(organization);
    for (const section of this.sections) if (section.owns(address)) section.command(address, dataA, dataB);
  }

  protected reboot(): string[] {
    for (const section of this.sections) section.clearAlarms();
    return this.sections.map((section) => `${section.address}.00`);
  }

  protected override onWire(address: string): string {
    const [sector, adf1, adf2 = ''] = address.split('.');
    // The basic sector never uses virtual addresses (4.8).
    const masked = VIRTUAL_ADDRESSES.has(adf2) && (sector === 'Z' || !this.settings.virtualAddresses);
    return `${sector}.${adf1}.${masked ? '00' : adf2}`;
  }

  private find<S extends Section>(type: new (...parameters: never[]) => S, address: string): S {
    const found = this.sections.find((section): section is S => section instanceof type && section.owns(address));
    if (!found) throw this.noSuchPoint(address);
    return found;
  }

  private noSuchPoint(address: string): RangeError {
    return new RangeError(`Unit ${this.address} has no such point at ${address}. An element must be in the site file.`);
  }
}

/** In the order of 4.11. A section exists only where something is configured. */
function buildSections(panel: Panel, layout: Cz10Layout, mainSection: string): Section[] {
  const { zones = [], extinguishingSections = [], gasSections = [] } = layout;
  const { signalContacts = [], controlContacts = [] } = layout;
  const zoneSection = (section: string): Section =>
    new ZoneSection(
      panel,
      section,
      zones.filter(({ address }) => sectionOf(address) === section),
    );
  const further = new Set(zones.map(({ address }) => sectionOf(address)).filter((section) => section !== mainSection));
  const hasContacts = signalContacts.length + controlContacts.length > 0;
  return [
    zoneSection(mainSection),
    ...extinguishingSections.map((address) => new TwoStageSection(panel, address, 'extinguishing')),
    ...gasSections.map((address) => new TwoStageSection(panel, address, 'gas')),
    ...(hasContacts ? [new ContactSection(panel, signalContacts, controlContacts)] : []),
    ...[...further].map(zoneSection),
  ];
}
