export async function timed(work: () => unknown): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** One after another. `work` gets a share from 0 to 1, with which each round can ask for something else. */
export async function sample(rounds: number, work: (share: number) => unknown): Promise<number[]> {
  const times: number[] = [];
  for (let round = 0; round < rounds; round++) times.push(await timed(() => work(round / rounds)));
  return times;
}

export function print(label: string, figure: string | number[]): void {
  console.log(`${label.padEnd(56)} ${typeof figure === 'string' ? figure : spreadOf(figure)}`);
}

function spreadOf(times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number): string => (sorted[Math.ceil(sorted.length * share) - 1] ?? NaN).toFixed(1).padStart(7);
  return `median ${at(0.5)}   p95 ${at(0.95)}   max ${at(1)} ms   (${times.length})`;
}
