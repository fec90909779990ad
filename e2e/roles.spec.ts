import { expect, test } from './fixtures';

test('a technician switches sections and modes; an operator and a viewer cannot', async ({ bench, newTablet }) => {
  const station = await bench.start(['demo']);
  const technician = await (await newTablet()).enter(station, 'Technician');
  const operator = await (await newTablet()).enter(station, 'Operator');
  const viewer = await (await newTablet()).enter(station, 'Viewer');

  await technician.button('Server room: Armed').tap();
  await technician.press('Automatic off', 'Switch off');
  await operator.button('Server room: Automatic off').tap();
  await expect(operator.sheet).toContainText('needs the role Technician');
  await technician.press('Off', 'Switch off');
  await expect(viewer.button('Server room: Off')).toBeVisible();
  await technician.press('On', 'Arm');
  await expect(viewer.button('Server room: Armed')).toBeVisible();

  await technician.button('Battery charging bay: Normal').tap();
  await technician.press('Off', 'Switch off');
  await expect(viewer.button('Battery charging bay: Off')).toBeVisible();

  await operator.button('Canteen: Normal').tap();
  await operator.press('Test', 'Start test');
  await expect(viewer.button('Canteen: Test')).toBeVisible();
  await operator.press('End test');
  await operator.button('Canteen: servery: Normal').tap();
  await operator.press('Off', 'Switch off');
  await expect(viewer.button('Canteen: Partly off')).toBeVisible();

  await operator.button('Fire section A1: Day').tap();
  await operator.press('Night');
  await expect(viewer.button('Fire section A1: Night')).toBeVisible();

  await viewer.simulate('Leak gas');
  await expect(viewer.strip).toContainText(/Boiler room.*General alarm/);
  await expect(viewer.strip).toContainText('Gas Boiler room');
  await expect(viewer.rows.filter({ hasText: 'Boiler room' })).toHaveCount(1);
  await expect(viewer.page.getByRole('button', { name: /^Acknowledge/ })).toHaveCount(0);
});
