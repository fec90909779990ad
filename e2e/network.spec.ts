import { expect, test } from './fixtures';
import { writeSite } from '../server/testing/watchroom';

const panels = [
  {
    id: 'main',
    name: 'Main building',
    model: 'cz10',
    address: 111,
    sectors: ['Z', 'W'],
    points: { 'W.A1.24': 'Kitchen' },
  },
  { id: 'guard', name: 'Intrusion', model: 'cz12', address: 121 },
];

test('an installer tries a site file against the simulator, and watches the network', async ({ bench, newTablet }) => {
  const site = (port) => writeSite(bench, { tcp: { host: '127.0.0.1', port }, panels, timing: { syncMs: 2000 } });
  const simulator = await bench.simulate('--config', site(1), '--port', '0');
  const tablet = await (await newTablet()).setUp(await bench.start(['serve', '--config', site(simulator.port)]));
  const member = (name) => tablet.page.getByRole('listitem', { name, exact: true });
  await expect(tablet.page.getByText('SIMULATION')).toBeHidden();
  await tablet.open('Maintenance', 'Network');
  await expect(member('Main building')).toContainText(/Online since.*Last heard.*2 of 2 read/);
  await expect(member('Intrusion')).toContainText('3 of 3 read');

  simulator.type('use guard; offline; gateway-network-fault');
  await expect(member('Intrusion')).toContainText(/Offline since.*0 of 3 read/);
  await expect(member('loop')).toContainText(/Online since.*Network fault/);
  await expect(tablet.banner).toContainText('Intrusion is offline');
  await expect(member('Intrusion').getByRole('button', { name: 'Refresh' })).toBeDisabled();

  simulator.type('silent S; end offline');
  await expect(member('Intrusion').getByRole('img', { name: 'S: being read' })).toBeVisible();
  await expect(member('Intrusion')).toContainText('Sector S does not answer');
  simulator.type('end silent S');
  await member('Intrusion').getByRole('button', { name: 'Refresh' }).tap();
  await expect(tablet.page.getByRole('status')).toContainText('Refresh: confirmed');
  await expect(member('Intrusion')).toContainText(/Online since.*3 of 3 read/);

  simulator.type('use main; day; fire W.A1.24');
  await expect(tablet.strip).toContainText('Fire Kitchen');
  simulator.type('send W111A1CDM0081');
  await expect(tablet.strip).toContainText('General alarm soon. Acknowledge holds it back.');
  await tablet.strip.getByRole('button', { name: 'Acknowledge' }).tap();
  await expect(tablet.strip).toContainText('Investigate now.');
  simulator.type('send W111A1CDM0084');
  await expect(tablet.strip).toContainText('No danger? Reset.');
});
