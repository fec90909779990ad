import { Faults } from './faults';
import { Flag, Indication } from './indication';
import {
  ACKNOWLEDGE_ANOMALY,
  ACKNOWLEDGE_FAULT,
  ANOMALY_ACKNOWLEDGED,
  FAULT_ACKNOWLEDGED,
  type Message,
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
  private readonly power: Indication;
  private readonly network: Indication;
  private readonly faultTransmission: Flag;
  private readonly partOff: Flag;

  constructor(private readonly panel: Panel) {
    this.faults = new Faults(panel, this.address);
    this.power = new Indication(panel, ADDRESS, '3C3C');
    this.network = new Indication(panel, ADDRESS, '383C');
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

  standing(): Message[] {
    const parts = [this.faults, this.power, this.network, this.faultTransmission, this.partOff];
    return parts.flatMap((part) => part.standing());
  }

  private publish(): void {
    const { mainsFailure, powerFault, networkFault, partOff } = this.inputs;
    this.faults.publish();
    if (powerFault) this.power.show('3C46');
    else this.power.show(mainsFailure ? '3C3D' : undefined);
    this.network.show(networkFault ? '3846' : undefined);
    this.partOff.set(partOff);
    const faulty = this.faults.shown || this.power.abnormal || networkFault;
    this.faultTransmission.set(faulty && this.panel.settings.faultTransmission);
  }
}
