import { Alarms } from './alarms';
import { Faults } from './faults';
import { Flag, Indication } from './indication';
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
import type { Timer } from './timers';

/** The section's first and second zone. */
export type Stage = 'pre-alarm' | 'alarm';

const ACTIVATION = { normal: '4D5A', 'automatic-off': '4D5B', off: '4D5D' };

const KINDS = {
  /** 4.3.1 */
  extinguishing: {
    alarms: { 'pre-alarm': { state: 'prealarm', data: '0400' }, alarm: { state: 'extinguishing-alarm', data: '0800' } },
    switching: ['normal', 'automatic-off', 'off'],
    reportsActivation: true,
    alarmEndsFaults: false,
    alarmGivesWayTo: 'fault',
  },
  /** 4.4.1 */
  gas: {
    alarms: { 'pre-alarm': { state: 'prealarm', data: '0200' }, alarm: { state: 'gas-alarm', data: '0700' } },
    // The code that holds back automatic release elsewhere switches a gas section off.
    switching: ['normal', 'automatic-off'],
    reportsActivation: false,
    alarmEndsFaults: true,
    alarmGivesWayTo: 'off',
  },
} as const;

/** An extinguishing or a gas section. Neither off nor a fault holds back an alarm that begins later. */
export class TwoStageSection implements Section {
  private readonly kind: (typeof KINDS)[keyof typeof KINDS];
  private readonly active = new Set<Stage>();
  private readonly alarms: Alarms;
  private readonly faults: Faults;
  private readonly faultTransmission: Flag;
  private readonly partOff: Flag;
  private readonly activation: Indication<keyof typeof ACTIVATION>;
  private readonly realarm: Timer;
  /** The alarm has given way to a fault or to off, and its cause stays unreported while that lasts. */
  private hasGivenWay = false;

  constructor(
    private readonly panel: Panel,
    readonly address: string,
    kind: keyof typeof KINDS,
  ) {
    this.kind = KINDS[kind];
    this.alarms = new Alarms(panel, address);
    this.faults = new Faults(panel, address);
    this.faultTransmission = new Flag(panel, address, 'fault-transmission');
    this.partOff = new Flag(panel, address, 'part-off');
    this.activation = new Indication(panel, `${address}.AE`, ACTIVATION);
    this.realarm = panel.createTimer();
  }

  get hasAlarm(): boolean {
    return this.alarms.any;
  }

  owns(address: string): boolean {
    return sectionOf(address) === this.address || address === `${sectorOf(this.address)}.00.00`;
  }

  setActive(stage: Stage, active: boolean): void {
    if (active && !this.active.has(stage)) this.hasGivenWay = false;
    if (active) this.active.add(stage);
    else this.active.delete(stage);
    this.publish();
  }

  setFault(stage: Stage, present: boolean): void {
    const reported = this.faults.standing().length;
    this.faults.set(stage, present);
    this.publish();
    if (this.faults.standing().length > reported) this.giveWay('fault', true);
    else if (!this.faults.shown) this.giveWay('fault', false);
  }

  command(address: string, dataA: string, dataB: string): void {
    const answer = (data: string): void => this.panel.report(`${this.address}.00`, data);
    switch (dataB) {
      case ACKNOWLEDGE_ALARM:
        if (this.alarms.acknowledge()) answer(ALARM_ACKNOWLEDGED);
        return;
      case RESET_ALARM:
        if (!this.alarms.resettable) return;
        answer(ALARM_RESET);
        return this.clearAlarms();
      case ACKNOWLEDGE_FAULT:
        this.faults.acknowledge();
        return answer(FAULT_ACKNOWLEDGED);
      case ACKNOWLEDGE_ANOMALY:
        return answer(ANOMALY_ACKNOWLEDGED);
      default:
        if (address === `${this.address}.00`) this.switchTo(dataA + dataB);
    }
  }

  clearAlarms(): void {
    if (!this.alarms.any) return;
    this.alarms.clear();
    this.realarm.start(REALARM_MS, () => this.publish());
    this.publish();
  }

  standing(): Held[] {
    const parts = [this.alarms, this.faults, this.faultTransmission, this.partOff, this.activation];
    return parts.flatMap((part) => part.standing());
  }

  private switchTo(data: string): void {
    const state = this.kind.switching.find((candidate) => ACTIVATION[candidate] === data);
    if (!state) return;
    const wasOff = this.partOff.abnormal;
    this.partOff.set(state !== 'normal');
    if (this.kind.reportsActivation) this.activation.show(state);
    if (this.partOff.abnormal !== wasOff) this.giveWay('off', !wasOff);
  }

  /** The diagrams leave an alarm for this state with no `00 85`. */
  private giveWay(state: 'fault' | 'off', present: boolean): void {
    if (state !== this.kind.alarmGivesWayTo) return;
    this.hasGivenWay = present && this.active.size > 0;
    if (present) this.alarms.clear();
    this.publish();
  }

  private publish(): void {
    const due =
      this.realarm.running || this.hasGivenWay
        ? []
        : (['pre-alarm', 'alarm'] as const).filter((stage) => this.active.has(stage));
    const latched = this.alarms.has(this.stageAddress('pre-alarm')) || this.alarms.has(this.stageAddress('alarm'));
    this.faults.publish(this.kind.alarmEndsFaults && (latched || due.length > 0));
    this.faultTransmission.set(this.faults.shown && this.panel.settings.faultTransmission);
    for (const stage of due) {
      // No diagram leads from the alarm back to the pre-alarm.
      if (this.alarms.has(this.stageAddress(stage)) || this.alarms.has(this.stageAddress('alarm'))) continue;
      this.alarms.raise(this.stageAddress(stage), this.kind.alarms[stage]);
    }
  }

  /** Both stages report at EB and stand side by side. The fourth part tells them apart and is never sent. */
  private stageAddress(stage: Stage): string {
    return `${this.address}.EB.${stage}`;
  }
}
