/** Runs in the page, and lists what is too small to tap or does not fit. */
export function flaws() {
  const all = (selector: string) =>
    [...document.querySelectorAll<HTMLElement>(selector)].filter((each) => each.checkVisibility());
  const overflows = (each: HTMLElement) =>
    each.scrollWidth > each.clientWidth + 1 || each.scrollHeight > each.clientHeight + 1;
  return [
    ...all('a, button, select')
      .filter((each) => Math.min(each.offsetWidth, each.offsetHeight) < 48)
      .map((each) => `small: ${each.textContent}`),
    ...all('html, body > div, header section > div, header a, header section button')
      .filter(overflows)
      .map((each) => `overflows: ${each.textContent.slice(0, 60)}`),
    ...all('main *')
      .filter(
        (each) =>
          each.tagName !== 'NAV' &&
          getComputedStyle(each).overflowX === 'auto' &&
          each.scrollWidth > each.clientWidth + 1,
      )
      .map((each) => `scrolls sideways: ${each.textContent.slice(0, 60)}`),
  ];
}
