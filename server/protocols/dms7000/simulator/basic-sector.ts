import { Faults } from './faults';
import { Flag, Indication } from './indication';
import {
  ACKNOWLEDGE_ANOMALY,
  ACKNOWLEDGE_FAULT,
  ANOMALY_ACKNOWLEDGED,
  FAULT_ACKNOWLEDGED,
  type Held,
  type Panel,
  type Section,
} from './section';

const ADDRESS = 'Z.00.00';

/** Sector Z: the control unit's own states, all at one address (4.7). */
export class BasicSector implements Section {
  readonly address = 'Z.00';
  readonly hasAlarm = false;
  private readonly inputs = { mainsFailure: false, powerFault: false, networkFault: false, partOff: false };
  private readonly faults: Faults;
  private readonly power: Indication<'power-fault' | 'battery-operation'>;
  private readonly network: Indication<'network-fault'>;
  private readonly faultTransmission: Flag;
  private readonly partOff: Flag;

  constructor(private readonly panel: Panel) {
    this.faults = new Faults(panel, this.address);
    this.power = new Indication(panel, ADDRESS, { normal: '3C3C', 'power-fault': '3C46', 'battery-operation': '3C3D' });
    this.network = new Indication(panel, ADDRESS, { normal: '383C', 'network-fault': '3846' });
    this.faultTransmission = new Flag(panel, this.address, 'fault-transmission');
    this.partOff = new Flag(panel, this.address, 'part-off');
  }

  owns(address: string): boolean {
    return address === ADDRESS;
  }

  setInput(input: keyof BasicSector['inputs'], present: boolean): void {
    this.inputs[input] = present;
    this.publish();
  }

  setFault(source: string, present: boolean): void {
    this.faults.set(source, present);
    this.publish();
  }

  command(_address: string, _dataA: string, dataB: string): void {
    if (dataB === ACKNOWLEDGE_ANOMALY) this.panel.report(ADDRESS, ANOMALY_ACKNOWLEDGED);
    if (dataB !== ACKNOWLEDGE_FAULT) return;
    this.faults.acknowledge();
    this.panel.report(ADDRESS, FAULT_ACKNOWLEDGED);
  }

  clearAlarms(): void {
    // The basic sector has no alarms.
  }

  standing(): Held[] {
    const parts = [this.faults, this.power, this.network, this.faultTransmission, this.partOff];
    return parts.flatMap((part) => part.standing());
  }

  private publish(): void {
    const { mainsFailure, powerFault, networkFault, partOff } = this.inputs;
    this.faults.publish();
    if (powerFault) this.power.show('power-fault');
    else this.power.show(mainsFailure ? 'battery-operation' : 'normal');
    this.network.show(networkFault ? 'network-fault' : 'normal');
    this.partOff.set(partOff);
    const faulty = this.faults.shown || this.power.abnormal || networkFault;
    this.faultTransmission.set(faulty && this.panel.settings.faultTransmission);
  }
}
