// Node handles every socket that is ready, and every promise that has resolved, before it looks at any socket again. When
// hundreds of requests come at once, or all wait for one answer, a panel's message would wait behind all of them. So they
// take turns, and the links are read between any two.

/** What it returns runs each piece of work in a round of the event loop of its own. */
export function oneEachRound(): (work: () => void) => void {
  const waiting: (() => void)[] = [];
  function next(): void {
    const work = waiting.shift();
    if (waiting.length > 0) setImmediate(next);
    work?.();
  }
  return (work) => {
    if (waiting.push(work) === 1) setImmediate(next);
  };
}
