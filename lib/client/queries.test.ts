import { QueryObserver } from '@tanstack/react-query';
import { expect, onTestFinished, test } from 'vitest';
import { createQueryClient, invalidate } from './queries';

test('a change that is told while the first answer is on its way is fetched after that answer', async () => {
  const queries = createQueryClient();
  const answers: ((plans: string) => void)[] = [];
  const plans = new QueryObserver(queries, {
    queryKey: ['plans', 'list'],
    queryFn: () => new Promise<string>((answer) => answers.push(answer)),
    staleTime: Infinity,
  });
  onTestFinished(plans.subscribe(() => undefined));

  invalidate(queries, 'plans', 'ground-floor');
  answers[0]('without the mark');
  await expect.poll(() => answers.length).toBe(2);
  expect(plans.getCurrentResult().data).toBe('without the mark');
  answers[1]('with the mark');
  await expect.poll(() => plans.getCurrentResult().data).toBe('with the mark');
  expect(answers).toHaveLength(2);
});
