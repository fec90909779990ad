import { subsystemsOf, type CdsfLink } from '../settings';
import { CommandReader, readClock, writeUpdate, type Heard, type PointUpdate } from './records';
import { SimulatedSubsystem } from './subsystem';

const EVERY_SUBSYSTEM = 0xffff;

/** The subsystems of one link, and the line in front of them. */
export class SimulatedCluster {
  readonly subsystems: SimulatedSubsystem[];
  /** Nothing passes either way, and nobody is told. */
  isCut = false;
  isFailed = false;
  /** How many bytes the line swallows next. */
  bytesToLose = 0;
  private readonly isLittle: boolean;
  private readonly reader: CommandReader;
  private clockAheadMs = 0;
  private flood: NodeJS.Timeout | undefined;

  constructor(
    link: CdsfLink,
    private readonly write: (bytes: Buffer) => void,
  ) {
    this.isLittle = link.floatOrder === 'little';
    this.reader = new CommandReader(this.isLittle);
    this.subsystems = subsystemsOf(link).map(
      (settings) => new SimulatedSubsystem(settings, (update) => this.isFailed || this.say(update)),
    );
  }

  receive(bytes: Buffer): void {
    if (!this.isCut) for (const command of this.reader.read(bytes)) this.hear(command);
  }

  setFailed(isFailed: boolean): void {
    this.isFailed = isFailed;
    this.sayConnection();
  }

  transmit(bytes: Buffer): void {
    if (this.isCut) return;
    const rest = bytes.subarray(this.bytesToLose);
    this.bytesToLose -= bytes.length - rest.length;
    if (rest.length > 0) this.write(rest);
  }

  /** Replaces the flood that is running. */
  startFlood(everyMs: number, act: () => void): void {
    this.stopFlood();
    this.flood = setInterval(act, everyMs);
  }

  stopFlood(): void {
    clearInterval(this.flood);
  }

  private hear(command: Heard): void {
    if (command.kind === 'digital' && command.number === 0 && command.parameters[0] === 1) {
      this.clockAheadMs = readClock(command.bytes).getTime() - Date.now() || 0;
    } else if (!this.isFailed) {
      this.subsystems.find(({ settings }) => settings.cluster === command.cluster)?.hear(command);
    } else if (command.number === 0) {
      this.sayConnection();
    }
  }

  private sayConnection(): void {
    this.say({ type: 0, cluster: EVERY_SUBSYSTEM, point: 1, flag: 0, value: this.isFailed ? 1 : 0 });
  }

  private say(update: PointUpdate): void {
    this.transmit(writeUpdate(update, new Date(Date.now() + this.clockAheadMs), this.isLittle));
  }
}
