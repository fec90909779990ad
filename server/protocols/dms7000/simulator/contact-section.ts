import { Indication } from './indication';
import { ACKNOWLEDGE_ANOMALY, ANOMALY_ACKNOWLEDGED, sectionOf, type Held, type Panel, type Section } from './section';
import type { ControlContactLayout } from './settings';

const CONTACT_CODES = { normal: '413C', active: '414F' };
const DEVICE_CODES = { normal: '684D', active: '684F', confirmed: '6863', 'transmission-fault': '6862' };

interface SignalContact {
  indication: Indication<keyof typeof CONTACT_CODES>;
  closed: boolean;
}

interface ControlDevice {
  indication: Indication<keyof typeof DEVICE_CODES>;
  confirmed: boolean;
  faulty: boolean;
}

/** Section E1: contacts that are not monitored, and the control devices (4.5). It has no collective states. */
export class ContactSection implements Section {
  readonly address = 'P.E1';
  readonly hasAlarm = false;
  private readonly signalContacts = new Map<string, SignalContact>();
  private readonly devices = new Map<string, ControlDevice>();
  private readonly activeControls = new Set<ControlContactLayout>();

  constructor(
    private readonly panel: Panel,
    signalContacts: string[],
    private readonly controls: ControlContactLayout[],
  ) {
    for (const address of [...signalContacts, ...controls.flatMap((control) => control.signalContact ?? [])]) {
      this.signalContacts.set(address, { indication: new Indication(panel, address, CONTACT_CODES), closed: false });
    }
    for (const address of controls.flatMap((control) => control.device ?? [])) {
      this.devices.set(address, {
        indication: new Indication(panel, address, DEVICE_CODES),
        confirmed: false,
        faulty: false,
      });
    }
  }

  owns(address: string): boolean {
    return sectionOf(address) === this.address || this.devices.has(address);
  }

  setContact(address: string, closed: boolean): void {
    const contact = this.signalContacts.get(address);
    if (!contact) throw new RangeError(`There is no signal contact ${address}.`);
    contact.closed = closed;
    this.publish();
  }

  setDevice(address: string, input: 'confirmed' | 'faulty', present: boolean): void {
    const device = this.devices.get(address);
    if (!device) throw new RangeError(`There is no control device ${address}.`);
    device[input] = present;
    this.publish();
  }

  lineZoneOf(device: string): string | undefined {
    return this.controls.find((control) => control.device === device)?.lineZone;
  }

  /** E1 cannot acknowledge a fault (4.5.5), so that command goes unanswered. */
  command(address: string, dataA: string, dataB: string): void {
    if (dataB === ACKNOWLEDGE_ANOMALY) {
      if (this.devices.has(address)) this.panel.report(address, `${dataA}8B`);
      else this.panel.report(`${this.address}.00`, ANOMALY_ACKNOWLEDGED);
      return;
    }
    for (const control of this.controls.filter((candidate) => candidate.address === address)) {
      if (dataA + dataB === '614F') this.activeControls.add(control);
      if (dataA + dataB === '614D') this.activeControls.delete(control);
    }
    this.publish();
  }

  clearAlarms(): void {
    // E1 has no alarms.
  }

  standing(): Held[] {
    return [...this.signalContacts.values(), ...this.devices.values()].flatMap(({ indication }) =>
      indication.standing(),
    );
  }

  private publish(): void {
    const driven = new Set([...this.activeControls].flatMap(({ signalContact, device }) => [signalContact, device]));
    for (const [address, { indication, closed }] of this.signalContacts) {
      indication.show(closed || driven.has(address) ? 'active' : 'normal');
    }
    for (const [address, { indication, confirmed, faulty }] of this.devices) {
      if (faulty) indication.show('transmission-fault');
      else if (confirmed) indication.show('confirmed');
      else indication.show(driven.has(address) ? 'active' : 'normal');
    }
  }
}
