import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { print } from '../kit/figures';
import type Soak from './kit/soak';
import { World } from './kit/world';

export default async function kills(soak: Soak): Promise<void> {
  const world = await World.build(soak);
  const { product, links } = world;
  const count = soak.size(200, 6);
  let commands = 0;
  world.isLossy = true;
  for (let round = 0; round < count; round++) {
    const started = product.start();
    // One in five dies while it starts.
    const isEarly = soak.below(5) === 0;
    if (!isEarly) assert.ok(await started, product.log);
    const asking: Promise<void>[] = [];
    for (
      const ends = performance.now() + soak.below(isEarly ? 1000 : 2500);
      performance.now() < ends;
      await pause(soak.below(40))
    ) {
      const dice = soak.below(40);
      if (dice < soak.size(1, 4)) world.alarm(soak.pick(links));
      else if (dice === 5) world.mischief();
      else if (dice > 33 && !isEarly) asking.push(world.command());
      else world.flip();
    }
    await product.stop('SIGKILL');
    await Promise.all([started, ...asking, pause(50)]);
    for (const link of links) {
      const sent = link.witness.commands.size;
      assert.ok(sent <= link.asked, `${link.protocol} sent ${sent} commands for ${link.asked}`);
      commands += sent;
      link.asked = 0;
      link.witness.commands.clear();
    }
  }
  world.isLossy = false;
  await product.serve();
  await product.online();
  await world.agrees();
  const receipts = await world.hasAllOnRecord();
  assert.deepEqual(
    links.filter(({ witness }) => witness.commands.size > 0),
    [],
    'A command left that nobody had given',
  );
  assert.ok(receipts > 0 && commands > 0, 'Nothing passed on the wires');
  const alarms = links.reduce((sum, link) => sum + link.alarms, 0);
  print(
    `${count} kills`,
    `${receipts} confirmed messages on record, ${alarms} alarms raised once, ${commands} commands, none again`,
  );
  const shared = links.flatMap(({ witness }) => witness.receipts).filter(({ messages }) => messages.length > 1);
  print('  receipts whose number two packets had', String(shared.length));
  await world.close();
}
