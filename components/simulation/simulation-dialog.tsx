'use client';

import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ask } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import type { Scenario } from '@/lib/model/scenario';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Problem } from '../ui/field';

const KEY = ['scenarios'];

/** The trainer's side of the demo. It changes the simulated building; the console hears of that from the panel. */
export function SimulationDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useWords();
  const queries = useQueryClient();
  const { data, failureReason } = useQuery({
    queryKey: KEY,
    queryFn: () => ask('GET /simulation/scenarios'),
    refetchInterval: 2000,
  });
  const set = useMutation({
    mutationFn: ({ id, running }: Scenario) =>
      ask('PUT /simulation/scenarios/:id', { params: { id }, body: { running: !running } }),
    onSuccess(answer) {
      queries.setQueryData(KEY, answer);
      onClose();
    },
  });
  return (
    <Dialog wide title={t('Make something happen in the simulated building')} onClose={onClose}>
      <Problem error={set.error ?? failureReason} />
      <ul className="grid gap-x-6 lg:grid-cols-2">
        {data?.scenarios.map((scenario) => (
          <li key={scenario.id} className="flex items-center gap-3 border-t py-2">
            <div className="flex-1">
              <p className="leading-5 font-semibold">{t.text(scenario.titleCode)}</p>
              <p className="text-[0.8rem]/4 text-muted">{t.text(scenario.descriptionCode)}</p>
            </div>
            <Button
              look={scenario.running ? 'stressed' : 'plain'}
              className="w-32 shrink-0 text-sm/4"
              disabled={set.isPending}
              onClick={() => set.mutate(scenario)}
            >
              {t.text(scenario.running ? scenario.stopCode : scenario.startCode)}
            </Button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
