import { Alarms } from './alarms';
import { Flag } from './indication';
import type { Cause, Point } from './point';
import {
  ACKNOWLEDGE_ALARM,
  ACKNOWLEDGE_ANOMALY,
  ACKNOWLEDGE_FAULT,
  ALARM_ACKNOWLEDGED,
  ALARM_RESET,
  ANOMALY_ACKNOWLEDGED,
  FAULT_ACKNOWLEDGED,
  REALARM_MS,
  RESET_ALARM,
  sectionOf,
  sectorOf,
  type Held,
  type Panel,
  type Section,
} from './section';
import type { ZoneLayout } from './settings';
import type { Timer } from './timers';
import { Zone } from './zone';

/** The fire section A1, or the building services section E2, which works alike (4.2, 4.6). */
export class ZoneSection implements Section {
  private readonly zones: Zone[];
  private readonly byAddress = new Map<string, { zone: Zone; point: Point }>();
  private readonly alarms: Alarms;
  private readonly fault: Flag;
  private readonly externalFault: Flag;
  private readonly faultTransmission: Flag;
  private readonly partOff: Flag;
  private readonly externalRealarm: Timer;
  private readonly inputs = { externalAlarm: false, externalFault: false };
  private readonly externalAlarmAddress: string;
  private readonly allElementsAddress: string;
  private readonly reportsElements: boolean;

  constructor(
    private readonly panel: Panel,
    readonly address: string,
    layouts: ZoneLayout[],
  ) {
    this.alarms = new Alarms(panel, address);
    this.fault = new Flag(panel, address, 'fault');
    this.externalFault = new Flag(panel, address, 'external-fault');
    this.faultTransmission = new Flag(panel, address, 'fault-transmission');
    this.partOff = new Flag(panel, address, 'part-off');
    this.externalRealarm = panel.createTimer();
    this.externalAlarmAddress = `${address}.CF`;
    this.allElementsAddress = `${sectorOf(address)}.00.00`;
    this.reportsElements = panel.settings.reporting !== 'zones' && layouts.some((zone) => zone.elements?.length);
    this.zones = layouts.map((layout) => new Zone(panel, layout, this.alarms, () => this.settle()));
    for (const zone of this.zones) {
      for (const point of zone.points) this.byAddress.set(point.address, { zone, point });
    }
  }

  get hasAlarm(): boolean {
    return this.alarms.any;
  }

  owns(address: string): boolean {
    return sectionOf(address) === this.address || address === this.allElementsAddress || this.byAddress.has(address);
  }

  setCause(address: string, cause: Cause, present: boolean): void {
    const { zone, point } = this.find(address);
    zone.setCause(point, cause, present);
    this.settle();
  }

  setDeviceFault(zoneAddress: string, device: string, present: boolean): void {
    const { faultyDevices } = this.find(zoneAddress).zone;
    if (present) faultyDevices.add(device);
    else faultyDevices.delete(device);
    this.settle();
  }

  setInput(input: 'externalAlarm' | 'externalFault', active: boolean): void {
    this.inputs[input] = active;
    this.settle();
  }

  command(address: string, dataA: string, dataB: string): void {
    const target = this.byAddress.get(address);
    switch (dataB) {
      case ACKNOWLEDGE_ALARM:
        if (this.alarms.acknowledge()) this.reportForAll(ALARM_ACKNOWLEDGED);
        return;
      case RESET_ALARM:
        if (!this.alarms.resettable) return;
        this.reportForAll(ALARM_RESET);
        return this.clearAlarms();
      case ACKNOWLEDGE_FAULT:
        return this.reportForAll(FAULT_ACKNOWLEDGED);
      case ACKNOWLEDGE_ANOMALY:
        // An element answers for itself, with the command's data A (4.9.3).
        if (target && sectionOf(address) !== this.address) return this.panel.report(address, `${dataA}8B`);
        return this.panel.report(`${this.address}.00`, ANOMALY_ACKNOWLEDGED);
      default:
        target?.zone.command(target.point, dataA, dataB);
        return this.settle();
    }
  }

  clearAlarms(): void {
    if (this.alarms.has(this.externalAlarmAddress)) {
      this.alarms.withdraw(this.externalAlarmAddress);
      this.externalRealarm.start(REALARM_MS, () => this.settle());
    }
    this.alarms.clear();
    for (const { point } of this.byAddress.values()) point.reset();
    this.publish();
    this.settle();
  }

  standing(): Held[] {
    const points = this.zones.flatMap((zone) => zone.points);
    const parts = [this.alarms, this.fault, this.externalFault, this.faultTransmission, this.partOff, ...points];
    return parts.flatMap((part) => part.standing());
  }

  private find(address: string): { zone: Zone; point: Point } {
    const found = this.byAddress.get(address);
    if (!found) throw new RangeError(`There is no zone or element ${address}.`);
    return found;
  }

  private reportForAll(data: string): void {
    this.panel.report(`${this.address}.00`, data);
    if (this.reportsElements) this.panel.report(this.allElementsAddress, data);
  }

  /** Takes one transition at a time, so that each state on the way is reported. */
  private settle(): void {
    let moved: boolean;
    do {
      moved = this.zones.map((zone) => zone.step()).includes(true);
      this.publish();
    } while (moved);
  }

  /** Collective states go first, as in every case of 5.2 and 5.3. */
  private publish(): void {
    const faulty = this.inputs.externalFault || this.zones.some((zone) => zone.faulty);
    this.fault.set(faulty);
    this.partOff.set(this.zones.some((zone) => zone.partOff));
    this.externalFault.set(this.inputs.externalFault);
    for (const zone of this.zones) zone.publish();
    this.publishExternalAlarm();
    this.faultTransmission.set(faulty && this.panel.settings.faultTransmission);
  }

  /** The input does not latch, and has no "subsequent" form (4.8.4). */
  private publishExternalAlarm(): void {
    const address = this.externalAlarmAddress;
    if (!this.inputs.externalAlarm) this.alarms.withdraw(address);
    else if (!this.alarms.has(address) && !this.externalRealarm.running) {
      const local = { state: 'local-alarm', data: '8500' };
      this.alarms.raise(address, this.alarms.delayed ? local : { state: 'general-alarm', data: '8600' });
    }
  }
}
