import type { Alarm, Alarms } from './alarms';
import { CONTROL_ZONE, DETECTOR, FIRE_ZONE, MONITORING_ELEMENT, MONITORING_ZONE, type State } from './diagrams';
import { Point, type Cause, type Mode } from './point';
import { sectionOf, type Panel } from './section';
import type { ZoneLayout } from './settings';

const ZONE_DIAGRAMS = {
  automatic: FIRE_ZONE,
  'call-point': FIRE_ZONE,
  monitoring: MONITORING_ZONE,
  control: CONTROL_ZONE,
};
const MODE_BY_DATA_B: Record<string, Mode> = { '55': 'on', '56': 'off', '57': 'test' };

/** A zone of A1 or E2 with its elements. */
export class Zone {
  /** The zone itself, then its elements: the order in which they report. */
  readonly points: Point[];
  /** Control devices on this zone's line that have a transmission fault (4.5.5). */
  readonly faultyDevices = new Set<string>();
  private readonly own: Point;
  private readonly elements: Point[];
  private readonly kind: keyof typeof ZONE_DIAGRAMS;
  private readonly resetsAtSection: boolean;

  constructor(
    panel: Panel,
    { address, kind = 'automatic', elements = [] }: ZoneLayout,
    private readonly alarms: Alarms,
    onTimer: () => void,
  ) {
    const { reporting } = panel.settings;
    const elementDiagram = kind === 'monitoring' ? MONITORING_ELEMENT : DETECTOR;
    const zoneReports = reporting !== 'elements' || elements.length === 0;
    this.kind = kind;
    this.resetsAtSection = zoneReports && panel.settings.zoneOffResetsAt === 'section';
    this.own = new Point(panel, address, ZONE_DIAGRAMS[kind], zoneReports, onTimer);
    this.elements = elements.map(
      (element) => new Point(panel, element, elementDiagram, reporting !== 'zones', onTimer),
    );
    this.points = [this.own, ...this.elements];
  }

  get faulty(): boolean {
    return this.own.state === 'object-fault' || this.points.some((point) => point.faulty);
  }

  get partOff(): boolean {
    return this.points.some((point) => point.outOfService);
  }

  setCause(point: Point, cause: Cause, present: boolean): void {
    const begins = present && !point.causes.has(cause);
    if (present) point.causes.add(cause);
    else point.causes.delete(cause);
    if (cause !== 'active' || !begins || !this.own.inTest || point.mode === 'off') return;
    this.own.startTestAlarm();
    point.startTestAlarm();
  }

  command(point: Point, dataA: string, dataB: string): void {
    // Every zone also answers to 64, and every element to 67 (4.6.2 to 4.6.4).
    if (dataA !== point.diagram.dataA && dataA !== (point === this.own ? FIRE_ZONE : DETECTOR).dataA) return;
    const mode = MODE_BY_DATA_B[dataB];
    if (mode) point.switchTo(mode);
    else if (dataA === CONTROL_ZONE.dataA && (dataB === '4F' || dataB === '4D')) {
      this.setCause(point, 'active', dataB === '4F');
    }
  }

  /** Moves each point by one transition at most. Returns whether any moved. */
  step(): boolean {
    const elementsMoved = this.elements.map((element) => element.step(this.elementCauses(element))).includes(true);
    return this.own.step(this.zoneCauses()) || elementsMoved;
  }

  publish(): void {
    const alarmPoints = this.own.reports ? [this.own] : this.elements;
    for (const { address, state } of alarmPoints) {
      if (state === 'alarm' && this.own.state === 'alarm' && !this.alarms.has(address)) {
        this.alarms.raise(address, this.alarm());
      }
    }
    this.own.publish();
    for (const { address, state } of alarmPoints) {
      if (this.own.state === 'off') {
        this.alarms.withdraw(address, this.resetsAtSection ? `${sectionOf(address)}.00` : address);
      } else if (state === 'off') {
        // A detector leaves its alarm with nothing but its own "off" (4.2.4).
        this.alarms.withdraw(address, null);
      }
    }
    for (const element of this.elements) element.publish();
  }

  private alarm(): Alarm {
    if (this.kind === 'call-point') return { state: 'general-alarm', data: '0602' };
    return this.alarms.delayed ? { state: 'local-alarm', data: '0501' } : { state: 'general-alarm', data: '0601' };
  }

  private zoneCauses(): Partial<Record<State, boolean>> {
    const { own, elements } = this;
    if (own.mode === 'off') return { off: true };
    if (own.mode === 'test') return { test: true, 'test-alarm': own.testAlarmCaused };
    const anElementIs = (state: State): boolean => elements.some((element) => element.state === state);
    return {
      alarm: own.alarmCaused || anElementIs('alarm'),
      active: own.causes.has('active') || anElementIs('active'),
      'object-fault': own.causes.has('object-fault') || anElementIs('object-fault'),
      fault: own.causes.has('fault') || this.faultyDevices.size > 0 || elements.some((element) => element.faulty),
    };
  }

  private elementCauses(element: Point): Partial<Record<State, boolean>> {
    if (element.mode === 'off') return { off: true };
    if (this.own.state === 'off') return {};
    if (this.own.inTest) return { 'test-alarm': element.testAlarmCaused };
    return {
      'test-alarm': element.state === 'test-alarm' && element.testAlarmCaused,
      // A zone with an object fault cannot alarm, so nothing would ever reset this element.
      alarm: element.alarmCaused && this.own.state !== 'object-fault',
      active: element.causes.has('active'),
      fault: element.causes.has('fault'),
      'object-fault': element.causes.has('object-fault'),
      'transmission-fault': element.causes.has('transmission-fault'),
      drift: element.causes.has('drift'),
    };
  }
}
