import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { SimulatedMk7022, type Mk7022Options } from './mk7022';

const HOST = '127.0.0.1';

/** A simulated gateway behind a serial device server. There is one line, so a new client displaces the last. */
export class GatewayServer {
  readonly host = HOST;
  readonly gateway: SimulatedMk7022;
  private readonly server = createServer({ noDelay: true }, (socket) => this.accept(socket));
  private client: Socket | undefined;
  private cut = false;

  constructor(options: Omit<Mk7022Options, 'write'>) {
    this.gateway = new SimulatedMk7022({
      ...options,
      write: (bytes) => {
        if (!this.cut && this.client?.writable) this.client.write(bytes);
      },
    });
  }

  /** Starts the gateway and returns the port. Port 0 takes any that is free. */
  async listen(port = 0): Promise<number> {
    this.server.listen(port, HOST);
    await once(this.server, 'listening');
    this.gateway.start();
    return (this.server.address() as AddressInfo).port;
  }

  /** Cuts the serial cable: bytes are lost both ways, and the TCP connection stays. */
  cutCable(): void {
    this.cut = true;
  }

  mendCable(): void {
    this.cut = false;
  }

  async close(): Promise<void> {
    this.gateway.stop();
    this.client?.destroy();
    if (this.server.listening) await once(this.server.close(), 'close');
  }

  private accept(socket: Socket): void {
    this.client?.destroy();
    this.client = socket;
    socket.on('data', (bytes) => {
      if (!this.cut) this.gateway.receive(bytes);
    });
    // The gateway notices a lost client as it would a lost cable: by its response timeout.
    socket.on('error', () => socket.destroy());
  }
}
