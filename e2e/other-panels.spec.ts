import { expect, test } from './fixtures';

test('an MD2400 over UDP: acknowledged here, silenced, reset as a whole, and tested by a technician', async ({
  bench,
  newTablet,
}) => {
  const station = await bench.start(['demo']);
  const operator = await (await newTablet()).enter(station, 'Operator');
  const annex = operator.page.getByRole('region', { name: 'Office annex' });
  await operator.simulate('Overheat plotter');
  await expect(operator.strip).toContainText('Fire Design office: plotter room');
  await expect(operator.button('Design office: Fire')).toBeVisible();
  await expect(operator.button('Ground floor loop: Fire')).toBeVisible();
  await operator.strip.getByRole('button', { name: 'Acknowledge here, not at the panel' }).tap();
  await annex.getByRole('button', { name: 'Silence' }).tap();
  await expect(annex).toContainText('Silenced');
  await operator.simulate('Cool plotter');
  await operator.strip.getByRole('button', { name: 'Reset' }).tap();
  await expect(operator.dialog).toContainText('Reset Office annex?This clears the whole panel.');
  await operator.confirm('Reset');
  await expect(operator.strip).toContainText('No alarms');

  await operator.button('Ground floor loop: Normal').tap();
  await expect(operator.sheet).toContainText('needs the role Technician');
  await operator.button('Training room: front: Normal').tap();
  await expect(operator.sheet.getByRole('button', { name: 'Off', exact: true })).toBeVisible();
  await expect(operator.button('Test alarm')).toBeHidden();

  const technician = await (await newTablet()).enter(station, 'Technician');
  await technician.button('Training room: Normal').tap();
  await technician.button('Training room: front: Normal').tap();
  await technician.press('Test alarm');
  await expect(technician.dialog).toContainText('Outputs may fire');
  await technician.confirm('Raise test alarm');
  await expect(operator.strip).toContainText('Fire Training room: front');
});

test('an MD2400 over Modbus: a group off and on, sirens, and a ring member', async ({ bench, newTablet }) => {
  const tablet = await (await newTablet()).enter(await bench.start(['demo']), 'Operator');
  await tablet.button('Lorry bay: Normal').tap();
  await tablet.press('Off', 'Switch off');
  await expect(tablet.button('Lorry bay: wash: Group off')).toBeVisible();
  await tablet.press('On');
  await tablet.button('Close the point').tap();

  await tablet.simulate('Ignite gatehouse');
  await expect(tablet.strip).toContainText('Fire Gatehouse');
  await tablet.simulate('Ignite tyres');
  await expect(tablet.page.getByRole('region', { name: 'Depot' })).toContainText('Sirens sounding');
  await expect(tablet.rows).toContainText([/Gatehouse.*does not say where/, /Tyre store: racks/]);
  await tablet.simulate('Air gatehouse');
  await tablet.rows
    .first()
    .getByRole('button', { name: /^Acknowledge/ })
    .tap();
  await tablet.rows.first().getByRole('button', { name: 'Reset' }).tap();
  await tablet.confirm('Reset');
  await expect(tablet.rows).toHaveText([/Tyre store: racks/]);
});

test('a CDSF subsystem: an alarm acknowledged and reset, an output set, and out of scan', async ({
  bench,
  newTablet,
}) => {
  const tablet = await (await newTablet()).enter(await bench.start(['demo']), 'Technician');
  await expect(tablet.page.getByRole('button', { name: /^Store temperature: 1\d(\.\d)? °C$/ })).toBeVisible();
  await tablet.simulate('Ignite store');
  await expect(tablet.strip).toContainText('Fire Acid bay');
  await tablet.strip.getByRole('button', { name: 'Acknowledge' }).tap();
  await expect(tablet.page.getByRole('status')).toContainText('Acknowledge: delivered');
  await tablet.simulate('Air store');
  await tablet.strip.getByRole('button', { name: 'Reset' }).tap();
  await tablet.confirm('Reset');
  await expect(tablet.strip).toContainText('No alarms');

  await tablet.button('Drum yard: Normal').tap();
  await tablet.press('Off', 'Switch off');
  await tablet.press('On');
  await expect(tablet.button('Drum yard: Normal')).toBeVisible();

  await tablet.button('Ventilation setpoint: 40 %').tap();
  await tablet.press('Set');
  await tablet.dialog.getByLabel('New value, in %').fill('62,5');
  await tablet.confirm('Set');
  await expect(tablet.button('Ventilation setpoint: 62.5 %')).toBeVisible();

  await tablet.button('Scan: In scan').tap();
  await tablet.press('Off', 'Switch off');
  await expect(tablet.button('Acid bay: Not known')).toBeVisible();
  await expect(tablet.strip).toContainText('Chemical store is out of scan');
  await tablet.press('On');
  await expect(tablet.button('Acid bay: Normal')).toBeVisible();
  await tablet.open('History');
  await expect(tablet.history).toContainText(/demo-technician gave the command “Off” for Scan.*command “Set”.*To 62.5/);
});
