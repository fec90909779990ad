import { expect, type Tablet } from './fixtures';

/** Follows Print, and gives the new tab as it is on paper. */
export async function printed({ page }: Tablet) {
  await page.context().addInitScript(() => (window.print = () => void (window.name = 'printed')));
  const [paper] = await Promise.all([
    page.context().waitForEvent('page'),
    page.getByRole('link', { name: /^Print/ }).tap(),
  ]);
  await paper.waitForFunction(() => window.name === 'printed');
  await paper.emulateMedia({ media: 'print' });
  await expect(paper.getByRole('navigation')).toHaveCount(0);
  // Nothing is left in a box that scrolls.
  expect(await paper.locator('[data-prints]').evaluate((each) => each.scrollHeight - each.clientHeight)).toBe(0);
  return paper;
}
