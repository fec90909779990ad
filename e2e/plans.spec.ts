import type { Locator } from '@playwright/test';
import { bearer, cli, client } from '../server/testing/watchroom';
import { expect, test, type Tablet } from './fixtures';
import { printed } from './paper';

const svg = (inside: string) => ({
  name: 'plan.svg',
  buffer: Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100">${inside}</svg>`),
});

async function middle(part: Locator) {
  const { x, y, width } = (await part.boundingBox()) ?? {};
  return { x: Math.round(x + width / 2), y: Math.round(y + (await part.boundingBox()).height / 2), width };
}

/** Each finger goes from its first place to its second. */
async function fingers({ page }: Tablet, ...strokes: [from: number[], to: number[]][]) {
  const devtools = await page.context().newCDPSession(page);
  for (let step = 0; step <= 5; step++) {
    const touchPoints = strokes.map(([[x, y], [toX, toY]], id) => ({
      id,
      x: x + ((toX - x) * step) / 5,
      y: y + ((toY - y) * step) / 5,
    }));
    await devtools.send('Input.dispatchTouchEvent', { type: step === 0 ? 'touchStart' : 'touchMove', touchPoints });
  }
  await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

test('an alarm opens its plan, numbered and centred; it pans, pinches, prints, and looks unknown when it is', async ({
  bench,
  newTablet,
}) => {
  const tablet = await (await newTablet()).enter(await bench.start(['demo']), 'Operator');
  const { page } = tablet;
  const plan = page.getByRole('group', { name: 'Main building · Ground floor' });
  const first = plan.getByRole('button', { name: /^1\. Kitchen, ground floor: above the range/ });
  await tablet.simulate('Start fire');
  await tablet.strip.getByRole('button', { name: /^Open Kitchen/ }).tap();
  await tablet.sheet.getByRole('link', { name: /^Open the plan Main building/ }).tap();
  await expect(first).toBeVisible();
  const { x, y } = await middle(plan);
  expect(await middle(first)).toMatchObject({ x: expect.closeTo(x, -1), y: expect.closeTo(y, -1) });

  await tablet.simulate('Ignite paint shop');
  await tablet.simulate('Ignite gatehouse');
  await expect(plan.getByRole('button', { name: /^2\. Paint shop: spray booth/ })).toBeAttached();
  await expect(page.getByText('Alarms that are not on this plan: 1')).toBeVisible();
  const { width } = await middle(plan.locator('img'));
  await fingers(tablet, [
    [x, y],
    [x - 100, y - 50],
  ]);
  await expect.poll(async () => (await middle(first)).x).toBeCloseTo(x - 100, -1);
  await fingers(
    tablet,
    [
      [x - 40, y],
      [x - 80, y],
    ],
    [
      [x + 40, y],
      [x + 80, y],
    ],
  );
  await expect.poll(async () => (await middle(plan.locator('img'))).width).toBeCloseTo(2 * width, -1);

  await tablet.button('Close the point').tap();
  const paper = await printed(tablet);
  await expect(paper.locator('[data-prints]')).toContainText(
    /For the fire brigade.*1Fire Kitchen.*\d\d:\d\d:\d\d.*2Fire Paint shop.*3.*Gatehouse.*On no plan.*No water on the fryer.*Solvent vapour/s,
  );
  expect(await paper.locator('figure img').evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);

  await expect(plan.getByRole('button', { name: 'Canteen: servery: Normal' })).toBeAttached();
  await tablet.simulate('Cut cable');
  await expect(plan.getByRole('button', { name: 'Canteen: servery: Not known' })).toHaveText('?');
  await expect(plan.getByRole('button', { name: /Normal$/ })).toHaveCount(0);
});

test('an admin adds a plan, places a point and draws an area; all of it is in the history and in a backup', async ({
  bench,
  newTablet,
}) => {
  const station = await bench.start(['demo']);
  const tablet = await (await newTablet()).setUp(station);
  const { page } = tablet;
  await tablet.open('Setup', 'Plans');
  async function add(file) {
    await tablet.choose('Add plan', file);
    await page.getByLabel('Building', { exact: true }).fill('Gatehouse');
    await page.getByLabel('Floor', { exact: true }).fill('Yard');
    await tablet.confirm('Save');
  }
  await add(svg('<script>document.title = "ran"</script>'));
  await expect(tablet.dialog).toContainText('The drawing has a script.');
  await tablet.confirm('Cancel');
  await add(svg('<rect width="200" height="100" fill="#eee"/>'));

  const plan = page.getByRole('group', { name: 'Gatehouse · Yard' });
  async function tapAt(x: number, y: number) {
    const box = await plan.locator('img').boundingBox();
    await page.touchscreen.tap(box.x + x * box.width, box.y + y * box.height);
  }
  const pick = async (name) => (
    await page.getByLabel('Find a point').fill(name),
    page.getByRole('list', { name: 'Points' }).getByRole('button').first().tap()
  );
  await pick('Gatehouse');
  await tapAt(0.25, 0.5);
  await expect(plan.getByRole('button', { name: /^Gatehouse/ })).toBeVisible();
  await pick('Smoke vents');
  await tablet.button('Draw an area').tap();
  for (const [x, y] of [
    [0.5, 0.1],
    [0.9, 0.1],
    [0.7, 0.6],
  ])
    await tapAt(x, y);
  await tablet.button('Save the area').tap();
  await expect(plan.locator('[data-area]')).toHaveCount(1);

  const get = (path) => page.evaluate(async (path) => (await fetch(`/api/v1${path}`)).json(), path);
  const added = (await get('/plans')).plans.find(({ floor }) => floor === 'Yard');
  expect(added.marks[0].spots).toEqual([[expect.closeTo(0.25, 1), expect.closeTo(0.5, 1)]]);
  expect((await get('/history?user=admin&q=plan')).entries.map(({ text }) => text)).toEqual([
    'Placed P.E2.11 of main on the plan Gatehouse, Yard',
    'Placed panel of gatehouse on the plan Gatehouse, Yard',
    'Added the plan Gatehouse, Yard',
  ]);
  const policy = await page.evaluate(
    async (id) => (await fetch(`/api/v1/plans/${id}/picture`)).headers.get('content-security-policy'),
    added.id,
  );
  expect(policy).toMatch(/^default-src 'none'.*sandbox$/);

  const { procedures } = await get('/procedures');
  expect(cli('backup', '--data', bench.data, '--to', `${bench.data}-backup`).status).toBe(0);
  await station.stop();
  expect(cli('restore', '--from', `${bench.data}-backup`, '--data', (bench.data += '-restored')).status).toBe(0);
  await bench.start(['demo'], station.port);
  await page.reload();
  await expect(plan.locator('[data-area]')).toHaveCount(1);
  expect(await page.evaluate(async (id) => (await fetch(`/api/v1/plans/${id}/picture`)).text(), added.id)).toContain(
    '#eee',
  );
  expect((await get('/procedures')).procedures).toEqual(expect.arrayContaining(procedures));
});

test('the nearest procedure applies, its ticks are shared and recorded, and it holds up no command', async ({
  bench,
  newTablet,
}) => {
  const station = await bench.start(['demo']);
  const admin = await (await newTablet()).setUp(station);
  const guard = await (await newTablet()).enter(station, 'Operator');
  await admin.open('Setup', 'Procedures');
  await admin.button('Add procedure').tap();
  await admin.dialog.getByLabel('Panel', { exact: true }).selectOption('Office annex');
  await admin.dialog.getByLabel('Point', { exact: true }).selectOption('G1');
  await admin.dialog.getByLabel(/^Steps/).fill('Unplug the <b>plotter</b>\n\nShut the door');
  await admin.dialog.getByLabel('Hazards').fill('Solvent ink');
  await admin.dialog.getByLabel(/^Phone/).fill('Office 2: 7010\nCaretaker +32 (0) 70 11');
  await admin.confirm('Save');
  await expect(admin.dialog).toBeHidden();

  await guard.simulate('Overheat plotter');
  for (const { strip } of [guard, admin]) await strip.getByRole('button', { name: /^Open Design office/ }).tap();
  await expect(guard.sheet).toContainText('Hazards: Solvent ink');
  await expect(guard.sheet.getByRole('link', { name: /^Caretaker/ })).toHaveAttribute('href', 'tel:+3207011');
  await guard.sheet.getByRole('checkbox', { name: 'Unplug the <b>plotter</b>' }).tap();
  await expect(admin.sheet.getByRole('checkbox', { checked: true })).toContainText(/demo-operator · \d\d:\d\d/);

  await guard.simulate('Cool plotter');
  await guard.acknowledge.tap();
  await guard.strip.getByRole('button', { name: 'Reset' }).tap();
  await guard.confirm('Reset');
  await expect(guard.strip).toContainText('No alarms');
  await admin.open('History');
  await expect(admin.history).toContainText('demo-operator: Ticked: Unplug the <b>plotter</b>.');

  await guard.simulate('Overheat plotter');
  await expect(guard.sheet.getByRole('checkbox', { checked: false })).toHaveCount(2);
  await guard.simulate('Ignite tyres');
  await guard.open('Events');
  await guard.rows.filter({ hasText: 'Tyre store' }).getByRole('button').first().tap();
  await expect(guard.sheet).toContainText('Send someone with a radio to look');
});

test('a console fetches only the plan that has changed, and still shows the others when the station is lost', async ({
  bench,
  newTablet,
}) => {
  const station = await bench.start(['demo']);
  const call = client(station.url, bearer(bench.token('admin')));
  const tablet = await (await newTablet()).enter(station, 'Operator');
  const { page } = tablet;
  const [shown, other] = (await call('GET', '/plans')).body.plans;
  await tablet.open('Plans');
  const marks = (plan) => page.getByRole('group', { name: `${plan.building} · ${plan.floor}` }).getByRole('button');
  await expect(marks(shown)).toHaveCount(shown.marks.length);

  const fetched = new Set();
  page.on('request', (request) => fetched.add(/\/api\/v1(\/plan[^?]*)$/.exec(request.url())?.[1]));
  await call('PUT', `/plans/${shown.id}/marks/main/W.A1.01`, { spots: [[0.5, 0.5]] });
  await expect(marks(shown)).toHaveCount(shown.marks.length + 1);
  expect([...fetched].filter(Boolean)).toEqual(['/plan-revisions', `/plans/${shown.id}`]);

  await station.stop('SIGKILL');
  await page.getByRole('combobox', { name: 'Plan' }).selectOption(other.id);
  await expect(marks(other)).toHaveCount(other.marks.length);
});
