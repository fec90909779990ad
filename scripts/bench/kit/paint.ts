import { chromium, type Page } from '@playwright/test';
import { browserPath } from '../../browser.mjs';
import type { Product } from '../../kit/product';
import { openConsole } from './station';

/** The event list in Chromium, at tablet size. */
export async function withConsole(product: Product, work: (page: Page) => Promise<void>): Promise<void> {
  const browser = await chromium.launch({ executablePath: browserPath() });
  try {
    const page = await browser.newPage({ viewport: { width: 1024, height: 768 }, hasTouch: true, locale: 'en' });
    await openConsole(page, product);
    await work(page);
  } finally {
    await browser.close();
  }
}

/** From `cause` until the frame is drawn in which the page's main part has `text`. Both clocks are this machine's. */
export async function untilPainted(page: Page, text: string, cause: () => void): Promise<number> {
  const watch = await page.evaluateHandle((text) => {
    const main = document.querySelector('main');
    const painted = new Promise<number>((resolve) => {
      const observer = new MutationObserver(() => {
        if (!main?.textContent.includes(text)) return;
        observer.disconnect();
        // A task that is queued from a frame's callback runs once that frame has been drawn.
        requestAnimationFrame(() => setTimeout(() => resolve(Date.now())));
      });
      observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    });
    return { painted };
  }, text);
  const began = Date.now();
  cause();
  return (await watch.evaluate(({ painted }) => painted)) - began;
}
