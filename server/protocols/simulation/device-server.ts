import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { UNSENT_LIMIT_BYTES } from '../../transports/stream';

const LOOPBACK = '127.0.0.1';

/** A serial device server in front of a simulated device. There is one line, so a new client displaces the last. */
export class DeviceServer {
  private readonly server = createServer({ noDelay: true }, (socket) => this.accept(socket));
  private client: Socket | undefined;

  constructor(
    private readonly receive: (bytes: Buffer) => void,
    readonly host = LOOPBACK,
  ) {}

  /** Returns the port. Port 0 takes any that is free. */
  async listen(port = 0): Promise<number> {
    await once(this.server.listen(port, this.host), 'listening');
    return (this.server.address() as AddressInfo).port;
  }

  write(bytes: Buffer): void {
    if (this.client?.writable && this.client.writableLength < UNSENT_LIMIT_BYTES) this.client.write(bytes);
  }

  async close(): Promise<void> {
    this.client?.destroy();
    if (this.server.listening) await once(this.server.close(), 'close');
  }

  private accept(socket: Socket): void {
    this.client?.destroy();
    this.client = socket;
    socket.on('data', this.receive);
    // The device notices a lost client as it would a lost cable: by its response timeout.
    socket.on('error', () => socket.destroy());
  }
}
