// The interface's end of the UDP line: numbers, retries (2.1), and ways to misbehave.

const RETRIES = 5;
/** So that numbers are not used again while they still await an acknowledgement. */
const UNANSWERED_LIMIT = 32;
const QUEUE_LIMIT = 10_000;

interface Flight {
  body: number[];
  retries: number;
  timer?: NodeJS.Timeout;
}

export class UdpLink {
  cut = false;
  /** How many of the next datagrams to lose, to send twice, and to hold back for a third of `responseMs`. */
  readonly mishaps = { lose: 0, double: 0, late: 0 };
  private number = 0;
  private queue: number[][] = [];
  private readonly flights = new Map<number, Flight>();
  private readonly held = new Set<NodeJS.Timeout>();

  constructor(
    private readonly write: (bytes: Buffer) => void,
    private readonly responseMs: number,
  ) {}

  /** `body` runs from the code to the end of the data. */
  send(body: number[]): void {
    if (this.queue.length < QUEUE_LIMIT) this.queue.push(body);
    this.flush();
  }

  /** An acknowledgement is not acknowledged in its turn. */
  sendOnce(body: number[]): void {
    this.transmit(this.takeNumber(), body);
  }

  acknowledged(number: number): void {
    clearTimeout(this.flights.get(number)?.timer);
    this.flights.delete(number);
    this.flush();
  }

  /** Forgets all that is under way, and starts the numbers again. */
  restart(): void {
    for (const timer of [...this.held, ...[...this.flights.values()].map((flight) => flight.timer)])
      clearTimeout(timer);
    this.held.clear();
    this.flights.clear();
    this.queue = [];
    this.number = 0;
  }

  private flush(): void {
    while (this.flights.size < UNANSWERED_LIMIT) {
      const body = this.queue.shift();
      if (!body) return;
      const [number, flight] = [this.takeNumber(), { body, retries: 0 }];
      clearTimeout(this.flights.get(number)?.timer);
      this.flights.set(number, flight);
      this.fly(number, flight);
    }
  }

  private fly(number: number, flight: Flight): void {
    flight.timer = setTimeout(
      () => (flight.retries++ < RETRIES ? this.fly(number, flight) : this.acknowledged(number)),
      this.responseMs,
    );
    this.transmit(number, flight.body);
  }

  private takeNumber(): number {
    const { number } = this;
    this.number = (number + 1) % 128;
    return number;
  }

  private transmit(number: number, body: number[]): void {
    const now = new Date();
    const time = [
      now.getDate(),
      now.getMonth() + 1,
      now.getFullYear() % 100,
      now.getHours(),
      now.getMinutes(),
      now.getSeconds(),
    ];
    const priority = [0x00, 0x02, 0x04, 0x22, 0x24].includes(body[0] ?? 0) ? 0 : 5;
    const bytes = Buffer.of(0xd0, number, 0, 0, priority, 0, ...time, ...body, 0xd1);
    const befalls = (mishap: keyof UdpLink['mishaps']): boolean =>
      this.mishaps[mishap] > 0 && this.mishaps[mishap]-- > 0;
    if (this.cut || befalls('lose')) return;
    if (befalls('double')) this.write(bytes);
    if (!befalls('late')) return this.write(bytes);
    const timer = setTimeout(() => this.held.delete(timer) && this.write(bytes), this.responseMs / 3);
    this.held.add(timer);
  }
}
