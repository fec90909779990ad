import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Workbench } from './watchroom';

const NETS = Array.from({ length: 16 }, (_, n) => n + 1);
export const COMPONENTS = NETS.flatMap((net) => Array.from({ length: 126 }, (_, n) => `N${net}.${n + 1}`));

/** A station with one simulated MD2400 of 2,016 components, over Modbus. */
export async function startFullPanel(bench: Workbench) {
  const file = join(bench.folder, 'site.yaml');
  function site(port: number) {
    const panels = [{ id: 'plant', name: 'Plant', central: 0, nets: NETS }];
    const links = [
      { id: 'lan', protocol: 'md2400-modbus', tcp: { host: '127.0.0.1', port }, timing: { pollMs: 100 }, panels },
    ];
    writeFileSync(file, JSON.stringify({ site: 'Full site', timeZone: 'Europe/Brussels', links }));
    return file;
  }
  const simulator = await bench.simulate('--config', site(1), '--port', '0');
  const station = await bench.start(['serve', '--config', site(simulator.port)]);
  const raise = (what: 'fire' | 'fault', components: string[]) =>
    simulator.type(components.map((each) => `${what} ${each}`).join('\n'));
  return { station, simulator, raise };
}
