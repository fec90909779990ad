import { expect, test } from './fixtures';

test('from the first run to the history after a restart', async ({ bench, newTablet }) => {
  const station = await bench.start(['demo']);
  const [desk, roaming] = [await newTablet(), await newTablet()];
  const both = (check) => Promise.all([desk, roaming].map(check));

  await test.step('the first run creates the admin', async () => {
    await desk.setUp(station);
    await expect(desk.strip).toContainText('No alarms');
    await expect(desk.button('Fire section A1: Day')).toBeVisible();
    await roaming.enter(station, 'Operator');
  });

  await test.step('a fire shows and sounds in both browsers, on any page', async () => {
    await roaming.open('History');
    expect(await roaming.loudness()).toBe(0);
    await desk.simulate('Start fire');
    await both(async (tablet) => {
      await expect(tablet.strip).toContainText('Fire Kitchen, ground floor');
      await expect(tablet.count('Alarm: 1 unacknowledged of 1')).toBeVisible();
      await expect.poll(() => tablet.loudness()).toBeGreaterThan(0.1);
    });
    await expect(desk.button('Kitchen, ground floor: Fire')).toBeVisible();
  });

  await test.step('one acknowledges and both follow', async () => {
    await roaming.strip.getByRole('button', { name: 'Acknowledge' }).tap();
    await expect(roaming.page.getByRole('status')).toContainText('Acknowledge: confirmed');
    await both(async (tablet) => {
      await expect(tablet.count('Alarm: 0 unacknowledged of 1')).toBeVisible();
      await expect.poll(() => tablet.loudness()).toBe(0);
    });
  });

  await test.step('a reset brings a new alarm while there is smoke, and ends it once there is none', async () => {
    const reset = async () => {
      await desk.strip.getByRole('button', { name: 'Reset' }).tap();
      await expect(desk.dialog.getByRole('listitem')).toHaveText(['Kitchen, ground floor: Local alarm']);
      await desk.confirm('Reset');
    };
    await reset();
    await desk.strip.getByRole('button', { name: 'Acknowledge' }).tap();
    await desk.simulate('Clear smoke');
    await reset();
    await both((tablet) => expect(tablet.strip).toContainText('No alarms'));
  });

  await test.step('a quiet zone goes off and on', async () => {
    await desk.button('Welding bay: Normal').tap();
    await desk.press('Off');
    await expect(desk.dialog.getByRole('listitem')).toHaveCount(4);
    await desk.dialog.getByLabel('Reason').fill('<b>Hot work</b>');
    await desk.dialog.getByLabel('For how long').selectOption('No end time');
    await desk.confirm('Switch off');
    await expect(desk.button('Welding bay: Off')).toBeVisible();
    await expect(desk.button('Welding bay: booths: Normal')).toBeHidden();
    await expect(roaming.count('Off: 1 unacknowledged of 1')).toBeVisible();
    await desk.press('On');
    await expect(desk.button('Welding bay: Normal')).toBeVisible();
    await expect(roaming.count('Off: none')).toBeVisible();
  });

  await test.step('with the cable cut nothing looks normal, and what was missed shows once it is mended', async () => {
    await desk.simulate('Cut cable');
    await both((tablet) => expect(tablet.banner).toContainText('Main building is offline'));
    await expect(
      desk.page.getByRole('region', { name: 'Main building' }).getByRole('button', { name: /Normal|Armed/ }),
    ).toHaveCount(0);
    await expect(desk.sheet.getByRole('button', { name: 'Off', exact: true })).toBeDisabled();
    await expect(desk.count('Alarm: not known')).toBeVisible();
    await desk.simulate('Cut mains');
    await desk.simulate('Mend cable');
    await both((tablet) => expect(tablet.banner).toBeHidden());
    await roaming.open('Events');
    await expect(roaming.rows).toContainText([/On batteries/, /Link lost.*Ended, not acknowledged/]);
    await roaming.rows.last().getByRole('button', { name: 'Acknowledge', exact: true }).tap();
    await expect(roaming.rows).toHaveCount(1);
  });

  await test.step('both see the station go and come back, and it is all in the history', async () => {
    expect(await station.stop()).toBe(0);
    await both((tablet) => expect(tablet.banner).toContainText('Not live'));
    const again = await bench.start(['demo'], station.port);
    expect(again.setupLink).toBeUndefined();
    await both((tablet) => expect(tablet.banner).toBeHidden());
    await desk.open('History');
    await expect(desk.history.getByRole('listitem')).toContainText([
      /Watchroom started/,
      /Watchroom stopped/,
      /demo-operator acknowledged “Link lost”/,
      /“Link lost” at Cerberus loop ended/,
      /reported “Link lost”.No answer/,
      /“Off” at Welding bay ended/,
      /admin gave the command “Off” for Welding bay.*<b>Hot work<\/b>/,
      /“Local alarm” at Kitchen, ground floor ended.*after a command by admin/,
      /admin gave the command “Reset” for Kitchen, ground floor/,
      /demo-operator acknowledged “Local alarm” at Kitchen, ground floor/,
      /Kitchen, ground floor reported “Local alarm”.*Automatic detector/,
      /admin: Created as the first admin/,
    ]);
  });
});
