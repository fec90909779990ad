import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { decodeMessage, digitalCommand, statusRequest } from '../protocols/cdsf/codec';
import { cdsfLink } from '../protocols/cdsf/settings';
import { startStore } from './store';

test('the store answers with its readings, and its fire stays until it is aired and reset', async () => {
  const store = await startStore();
  onTestFinished(() => store.stop());
  const { tcp, panels } = cdsfLink.parse(store.link);
  const socket = connect(tcp);
  onTestFinished(() => void socket.destroy());
  async function next(point) {
    for (;;) {
      const record = socket.read(16);
      if (!record) await once(socket, 'readable');
      const message = record && decodeMessage(record, 'little');
      if (message && panels[0].points[message.point].name === point) return message.value;
    }
  }

  socket.write(statusRequest(1));
  expect(await next('Store temperature')).toBeCloseTo(18, 0);
  expect(await next('Ventilation setpoint')).toBe(40);

  const [fire] = store.scripts;
  fire.apply(true);
  expect(await next('Acid bay')).toBe(1);
  fire.apply(false);
  socket.write(statusRequest(1));
  expect(await next('Acid bay')).toBe(1);
  socket.write(digitalCommand(1, 2));
  expect(await next('Acid bay')).toBe(0);
});
