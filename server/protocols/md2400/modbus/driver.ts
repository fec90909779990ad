import type { Action, PointAction } from '@/lib/model/action';
import { PANEL_ADDRESS, type Contact } from '@/lib/model/panel';
import type { Text } from '@/lib/model/text';
import { defaultName } from '@/lib/words/default-names';
import { named, text } from '@/lib/words/text';
import type { RegisterAnswer, Registers } from '../../../transports/registers';
import type { AddressHints, Driver, DriverHost, PanelInfo, PointInfo, Request, Timer } from '../../driver';
import { Catalogue, linkPoint, SWITCHES } from '../catalogue';
import { parseAddress, WHOLE_PANEL, type Location } from '../location';
import type { Md2400ModbusLink, PanelSettings } from '../settings';
import { cycle, netsOf, type Net } from './cycle';
import { Mirror } from './mirror';
import { IN_TEST, OUT_OF_SERVICE, registerOf, RESET, summaryRegisters, type Register } from './register-map';

export const DEFAULT_TIMING = { responseMs: 3000, commandMs: 20_000, pollMs: 500 };
const UNIT = 1;
const SWITCHINGS: Partial<Record<Action, { bit: number; set: boolean }>> = {
  disable: { bit: OUT_OF_SERVICE, set: true },
  enable: { bit: OUT_OF_SERVICE, set: false },
  test: { bit: IN_TEST, set: true },
  'end-test': { bit: IN_TEST, set: false },
};

/** A block to read, or a value to write. */
type Step = Register[] | { register: Register; value: number };
/** Resumes with the code of an exception reply, if there was one. */
type Job = Generator<Step, void, number | undefined>;

/** An MD2400 interface that is set to Modbus TCP, with the panels of its ring. One request is out at a time. */
export class Md2400ModbusDriver implements Driver {
  readonly timing: typeof DEFAULT_TIMING;
  private readonly info: PanelInfo;
  private readonly catalogues: Catalogue[];
  private readonly summaries: Register[];
  private readonly nets: Net[];
  private readonly mirror: Mirror;
  private readonly pace: Timer;
  private port: Registers | undefined;
  private state: 'closed' | 'open' | 'up' = 'closed';
  /** Commands go between the reads of a cycle, without waiting for its end. */
  private commands: Job[] = [];
  private polling: Job | undefined;
  private out: { job: Job; step: Step } | undefined;
  private isCycleDue = false;
  private cycles = 0;
  private cycleBegan: number | undefined;
  private refreshes: Request[] = [];
  private readBacks: { request: Request; register: Register; isDone: (value: number) => boolean }[] = [];
  private lastHeard: Date | undefined;

  constructor(
    private readonly link: Md2400ModbusLink,
    private readonly host: DriverHost,
  ) {
    this.timing = { ...DEFAULT_TIMING, ...link.timing };
    this.info = { id: link.id, name: link.name ?? link.id, model: 'MD2400 Modbus TCP' };
    this.catalogues = link.panels.map((panel) => {
      const model = panel.nets.length > 0 ? 'MD2400' : defaultName('md2400-summary');
      return new Catalogue(panel, model, host.memory, (location) => actionsAt(panel, location));
    });
    this.summaries = summaryRegisters(link.panels);
    this.nets = netsOf(link.panels);
    this.mirror = new Mirror(host, this.catalogues, [
      ...this.summaries,
      ...this.nets.flatMap(({ components }) => components),
    ]);
    this.pace = host.timer(() => this.cycleSoon());
  }

  start(): void {
    const { responseMs } = this.timing;
    this.port = this.host.openRegisters(
      { ...this.link.tcp, unit: UNIT, responseMs },
      {
        opened: () => {
          this.state = 'open';
          this.cycleSoon();
        },
        answer: (answer) => this.answer(answer),
        lost: (cause) => this.lost(cause),
      },
    );
  }

  panels(): PanelInfo[] {
    return [this.info, ...this.catalogues.map(({ info }) => info)];
  }

  points(panel: string): PointInfo[] {
    return this.catalogue(panel)?.list() ?? [this.point(panel, PANEL_ADDRESS) ?? []].flat();
  }

  point(panel: string, address: string): PointInfo | undefined {
    return panel === this.link.id ? linkPoint(this.info, address) : this.catalogue(panel)?.describe(address);
  }

  addresses(panel: string, typed: string, hints?: AddressHints): string[] {
    return this.catalogue(panel)?.addresses(typed, hints?.zoneOf) ?? [];
  }

  contact(panel: string): Contact {
    const parts = [{ name: defaultName('summary'), components: this.summaries }, ...this.nets].flatMap(
      ({ name, components }) => {
        const own = components.filter((register) => register.panel === panel && !register.optional);
        return own.length === 0
          ? []
          : { name, state: own.every(this.mirror.isRead) ? ('read' as const) : ('unread' as const) };
      },
    );
    const lastHeard = panel === this.link.id ? this.lastHeard : this.mirror.lastHeard(panel);
    return { lastHeard: lastHeard?.toISOString() ?? null, parts };
  }

  send(request: Request): void {
    if (request.action === 'refresh') return void (request.mayLeave() && this.refreshes.push(request));
    const settings = this.catalogue(request.panel)?.settings;
    const location = request.action === 'reset' ? WHOLE_PANEL : parseAddress(request.address);
    if (!settings || !location) return request.settle('failed', text('md2400.no-register'));
    this.commands.push(this.carryOut(request, registerOf(settings, location)));
    this.proceed();
  }

  private *carryOut(request: Request, register: Register): Job {
    const switching = SWITCHINGS[request.action];
    let value = RESET;
    if (switching) {
      // The write sets both switchable bits, so the other one is read afresh.
      if ((yield [register]) !== undefined) return request.settle('failed', text('md2400.state-refused'));
      const other = (this.mirror.valueOf(register) ?? 0) & (OUT_OF_SERVICE | IN_TEST) & ~switching.bit;
      value = switching.set ? other | switching.bit : other;
    }
    if (!request.mayLeave()) return;
    const exception = yield { register, value };
    if (exception !== undefined) return request.settle('failed', text('md2400.write-refused', { exception }));
    if (!switching) return;
    this.readBacks.push({ request, register, isDone: (read) => (read & switching.bit) > 0 === switching.set });
    yield [register];
  }

  private *poll(): Job {
    const now = performance.now();
    const { pollMs } = this.timing;
    const periodMs = Math.max(pollMs, now - (this.cycleBegan ?? now));
    this.cycleBegan = now;
    this.pace.start(pollMs);
    const refreshes = this.refreshes.splice(0);
    const { mirror, summaries, nets } = this;
    yield* cycle({ mirror, summaries, nets, number: ++this.cycles, periodMs, whole: refreshes.length > 0 });
    for (const request of refreshes) {
      const meant = request.panel === this.link.id ? this.catalogues.map(({ id }) => id) : [request.panel];
      const unread = meant.flatMap((id) => this.contact(id).parts).find(({ state }) => state === 'unread');
      request.settle(
        unread ? 'failed' : 'confirmed',
        unread && text('md2400.part-unread', { part: named(unread.name) }),
      );
    }
  }

  private cycleSoon(): void {
    this.isCycleDue = true;
    this.proceed();
  }

  private proceed(): void {
    while (this.state !== 'closed' && !this.out) {
      if (!this.polling && this.isCycleDue) [this.polling, this.isCycleDue] = [this.poll(), false];
      const job = this.commands[0] ?? this.polling;
      if (!job) return;
      this.resume(job, undefined);
    }
  }

  private resume(job: Job, exception: number | undefined): void {
    const { done, value: step } = job.next(exception);
    if (done) {
      if (job === this.polling) this.polling = undefined;
      else this.commands.shift();
      return;
    }
    this.out = { job, step };
    const { offset } = this.link;
    if (Array.isArray(step)) this.port?.read((step[0]?.number ?? 0) - offset, step.length);
    else this.port?.write(step.register.number - offset, step.value);
  }

  private answer(answer: RegisterAnswer): void {
    if (!this.out) return;
    const { job, step } = this.out;
    this.lastHeard = new Date();
    if (this.state === 'open') this.comeUp();
    this.host.log.trace({ step: Array.isArray(step) ? step[0] : step, answer }, 'answered');
    if (Array.isArray(step)) this.take(step, answer);
    this.out = undefined;
    if (job !== this.polling) this.resume(job, 'exception' in answer ? answer.exception : undefined);
    this.proceed();
  }

  private take(block: Register[], answer: RegisterAnswer): void {
    if ('exception' in answer) return this.mirror.refuse(block, answer.exception);
    this.mirror.take(block, answer.values);
    for (const { request, register, isDone } of this.readBacks) {
      if (this.mirror.isRead(register) && isDone(this.mirror.valueOf(register) ?? 0)) request.settle('confirmed');
    }
    this.readBacks = this.readBacks.filter(({ request }) => request.pending);
  }

  private comeUp(): void {
    this.state = 'up';
    this.host.linkUp();
    this.mirror.endUnread();
  }

  private lost(cause: Text): void {
    this.state = 'closed';
    this.out = this.polling = this.cycleBegan = undefined;
    this.commands = [];
    this.pace.stop();
    this.mirror.forget();
    this.host.linkDown(cause);
  }

  private catalogue(id: string): Catalogue | undefined {
    return this.catalogues.find((catalogue) => catalogue.id === id);
  }
}

/** A net that is not read could never confirm a write. */
function actionsAt({ nets }: PanelSettings, { net, group }: Location): PointAction[] | undefined {
  if (net === 0 && group === 0) return ['refresh'];
  if (nets.length === 0) return undefined;
  return group > 0 || nets.includes(net) ? SWITCHES : [];
}
