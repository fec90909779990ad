import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { eventually } from '../testing/simulated';
import { bearer, client, Workbench } from '../testing/watchroom';

test('an error that nothing catches is a fault, and the next fire still shows', async () => {
  const bench = new Workbench();
  onTestFinished(() => (vi.unstubAllEnvs(), bench.clear()));
  const token = bench.token('admin');
  const bug = join(bench.folder, 'bug.cjs');
  writeFileSync(bug, "process.on('SIGUSR2', () => { throw new Error('a bug'); });");
  vi.stubEnv('NODE_OPTIONS', `--require ${JSON.stringify(bug)}`);
  const { url, child } = await bench.start(['demo']);
  const call = client(url, bearer(token));
  const states = async () => (await call('GET', '/events')).body.events.map(({ state }) => state);
  child.kill('SIGUSR2');
  await eventually(async () => expect(await states()).toContain('internal-error'));
  await call('PUT', '/simulation/scenarios/annex-fire', { running: true });
  await eventually(async () => expect(await states()).toContain('alarm-1'));
});
