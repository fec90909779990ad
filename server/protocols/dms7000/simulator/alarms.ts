import { Flag } from './indication';
import { ALARM_RESET, type Held, type Panel } from './section';
import type { Timer } from './timers';

const WARNING_MS = 30_000;
const FIRST_ALARM_BIT = 0x80;

export type Alarm = Pick<Held, 'state' | 'data'>;

const IMPENDING = { V1: { state: 'impending-v1', data: '0081' }, V2: { state: 'impending-v2', data: '0084' } };
const GENERAL_ALARM = { state: 'general-alarm', data: '0600' };

/** The alarms of one section, and the delays V1 and V2 that turn them into a general alarm (4.8.3). */
export class Alarms {
  private readonly byAddress = new Map<string, Alarm>();
  private readonly unacknowledged = new Set<string>();
  private readonly escalationAddress: string;
  private readonly transmission: Flag;
  private readonly timer: Timer;
  private delay: keyof typeof IMPENDING | undefined;

  constructor(
    private readonly panel: Panel,
    section: string,
  ) {
    this.escalationAddress = `${section}.CD`;
    this.transmission = new Flag(panel, section, 'alarm-transmission');
    this.timer = panel.createTimer();
  }

  get any(): boolean {
    return this.byAddress.size > 0;
  }

  get resettable(): boolean {
    return this.any && this.unacknowledged.size === 0;
  }

  /** Whether people get time to look before an alarm turns general. */
  get delayed(): boolean {
    const { v1Ms, v2Ms } = this.panel.settings;
    return this.panel.isDay() && v1Ms > 0 && v2Ms > 0;
  }

  has(address: string): boolean {
    return this.byAddress.has(address);
  }

  /** The alarm's data is the subsequent form (0501). The panel's first alarm goes out with bit 7 set (8501). */
  raise(address: string, alarm: Alarm): void {
    this.show(address, this.panel.hasAlarm() ? alarm : { ...alarm, data: asFirst(alarm.data) });
    if (isGeneral(alarm)) {
      if (this.delay) this.escalate();
    } else if (!this.delayed) this.escalate();
    else if (!this.delay && !this.general) this.countDown('V1');
    this.transmit();
  }

  /**
   * Ends one alarm alone, and says so at `reportAt` unless that is null. A warning or a general alarm that it led to
   * stays until the reset.
   */
  withdraw(address: string, reportAt: string | null = address): void {
    if (!this.byAddress.delete(address)) return;
    this.unacknowledged.delete(address);
    if (reportAt !== null) this.panel.report(reportAt, ALARM_RESET);
    if ([...this.byAddress.keys()].every((other) => other === this.escalationAddress)) this.stopCounting();
    this.transmit();
  }

  /** Returns whether the panel answers. */
  acknowledge(): boolean {
    const answers = this.unacknowledged.size > 0 || !this.panel.settings.ignoresSecondAcknowledge;
    this.unacknowledged.clear();
    if (this.delay === 'V1') this.countDown('V2');
    return answers;
  }

  clear(): void {
    this.byAddress.clear();
    this.unacknowledged.clear();
    this.stopCounting();
    this.transmit();
  }

  standing(): Held[] {
    const alarms = [...this.byAddress].map(([address, alarm]) => ({ address, ...alarm }));
    return [...alarms, ...this.transmission.standing()];
  }

  private get general(): boolean {
    return [...this.byAddress.values()].some(isGeneral);
  }

  private countDown(delay: keyof typeof IMPENDING): void {
    const totalMs = delay === 'V1' ? this.panel.settings.v1Ms : this.panel.settings.v2Ms;
    const warningMs = Math.min(WARNING_MS, totalMs);
    this.delay = delay;
    this.timer.start(totalMs - warningMs, () => {
      this.show(this.escalationAddress, IMPENDING[delay]);
      this.timer.start(warningMs, () => this.escalate());
    });
  }

  private stopCounting(): void {
    this.delay = undefined;
    this.timer.cancel();
  }

  private escalate(): void {
    this.stopCounting();
    this.show(this.escalationAddress, GENERAL_ALARM);
    this.transmit();
  }

  private show(address: string, alarm: Alarm): void {
    if (this.byAddress.get(address) === alarm) return;
    this.byAddress.set(address, alarm);
    this.unacknowledged.add(address);
    this.panel.report(address, alarm.data);
  }

  private transmit(): void {
    this.transmission.set(this.panel.settings.alarmTransmission && this.general);
  }
}

function asFirst(data: string): string {
  return (parseInt(data.slice(0, 2), 16) | FIRST_ALARM_BIT).toString(16).toUpperCase() + data.slice(2);
}

function isGeneral({ state }: Alarm): boolean {
  return state === GENERAL_ALARM.state;
}
