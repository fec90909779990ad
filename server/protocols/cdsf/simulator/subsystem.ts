import type { CommandSettings, SubsystemSettings } from '../settings';
import { SimulatedPoint } from './point';
import type { Heard, PointUpdate } from './records';

/** A device as its entry in the site file describes it, with the gateway's point 1. */
export class SimulatedSubsystem {
  private readonly points = new Map<number, SimulatedPoint>();
  private isConnected = true;

  constructor(
    readonly settings: SubsystemSettings,
    private readonly emit: (update: PointUpdate) => void,
  ) {
    for (const [key, point] of Object.entries(settings.points)) {
      this.points.set(Number(key), new SimulatedPoint(Number(key), point));
    }
  }

  /** Any number will do: a device may have points that the site file lacks. */
  point(number: number): SimulatedPoint {
    const point = this.points.get(number) ?? new SimulatedPoint(number);
    this.points.set(number, point);
    return point;
  }

  setCause(number: number, value: number, flag?: number): void {
    this.change(this.point(number), (point) => point.setCause(value, flag));
  }

  setReading(number: number, value: number): void {
    this.point(number).reading = value;
    this.say({ type: 1, point: number, flag: 0, value });
  }

  setConnected(isConnected: boolean): void {
    this.isConnected = isConnected;
    this.sayConnection();
  }

  hear(command: Heard): void {
    const isStatusRequest = command.kind === 'digital' && command.number === 0 && command.parameters[0] === 0;
    if (isStatusRequest) return this.answerStatus();
    if (!this.isConnected) return;
    if (command.kind === 'analog') {
      const { point, number, value } = command;
      if (this.points.get(point)?.settings.commands?.set?.number === number) this.setReading(point, value);
    } else if (command.number === 2) {
      this.reset(command.parameters[0]);
    } else {
      this.obey(command.number, command.parameters);
    }
  }

  describe(): string[] {
    const states = [...this.points.values()].flatMap((point) => [
      ...(point.value === point.normal ? [] : [`${point.number} at ${point.value} (${point.categoryOf(point.value)})`]),
      ...(point.reading === undefined ? [] : [`${point.number} reads ${point.reading}`]),
    ]);
    return this.isConnected ? states : ['offline', ...states];
  }

  private answerStatus(): void {
    if (!this.isConnected) return this.sayConnection();
    for (const point of this.points.values()) {
      if (point.value !== point.normal) this.sayValue(point);
      if (point.reading !== undefined) this.setReading(point.number, point.reading);
    }
  }

  /** An alarm whose cause is still there ends and comes again. */
  private reset(only: number | undefined): void {
    for (const point of this.points.values()) {
      if ((this.settings.treatByPoint && point.number !== only) || point.flag < 3) continue;
      point.unlatch();
      this.say({ type: 0, point: point.number, flag: 0, value: point.normal });
      point.latch();
      if (point.value !== point.normal) this.sayValue(point);
    }
  }

  private obey(number: number, parameters: number[]): void {
    const matches = (command: CommandSettings | undefined): boolean =>
      command?.number === number && parameters.every((given, index) => given === (command.parameters?.[index] ?? 0));
    for (const point of this.points.values()) {
      const [action] = Object.entries(point.settings.commands ?? {}).find(([, command]) => matches(command)) ?? [];
      if (action) this.change(point, () => point.obey(action));
    }
  }

  private change(point: SimulatedPoint, act: (point: SimulatedPoint) => void): void {
    const { value, flag } = point;
    act(point);
    if (point.value !== value || point.flag !== flag) this.sayValue(point);
  }

  private sayValue({ number, flag, value }: SimulatedPoint): void {
    this.say({ type: 0, point: number, flag, value });
  }

  private say(update: Omit<PointUpdate, 'cluster'>): void {
    if (this.isConnected) this.emit({ ...update, cluster: this.settings.cluster });
  }

  private sayConnection(): void {
    this.emit({ type: 0, cluster: this.settings.cluster, point: 1, flag: 0, value: this.isConnected ? 0 : 1 });
  }
}
