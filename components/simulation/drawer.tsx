'use client';

import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { FlaskConical, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api } from '@/lib/client/api';
import type { Scenario } from '@/lib/model/scenario';
import { Button } from '../ui/button';
import { Problem } from '../ui/field';

const KEY = ['scenarios'];

interface Answer {
  scenarios: Scenario[];
}

/** The trainer's side of the demo. It changes the simulated building; the console hears of that from the panel. */
export function SimulationDrawer(): ReactNode {
  const [open, setOpen] = useState(false);
  const Icon = open ? X : FlaskConical;
  return (
    <>
      <Button look="quiet" className="z-30 bg-sky-100 text-sky-950" aria-expanded={open} onClick={() => setOpen(!open)}>
        <Icon aria-hidden size={20} />
        Simulate
      </Button>
      {open && <div className="fixed inset-x-0 top-40 bottom-0 z-20" onClick={() => setOpen(false)} />}
      {open && <Scenarios onChosen={() => setOpen(false)} />}
    </>
  );
}

function Scenarios({ onChosen }: { onChosen: () => void }): ReactNode {
  const queries = useQueryClient();
  const { data, failureReason } = useQuery({
    queryKey: KEY,
    queryFn: () => api<Answer>('GET', '/simulation/scenarios'),
    refetchInterval: 2000,
  });
  const set = useMutation({
    mutationFn: ({ id, running }: Scenario) => api<Answer>('PUT', `/simulation/scenarios/${id}`, { running: !running }),
    onSuccess(answer) {
      queries.setQueryData(KEY, answer);
      onChosen();
    },
  });
  return (
    <aside
      aria-label="Simulation"
      className="absolute top-full right-0 z-20 max-h-[calc(100dvh-17rem)] w-[34rem] max-w-full overflow-y-auto rounded-bl-xl border border-sky-300 bg-sky-50 px-4 shadow-2xl lg:max-h-[calc(100dvh-13.25rem)]"
    >
      <Problem error={set.error ?? failureReason} />
      <ul className="divide-y divide-sky-200">
        {data?.scenarios.map((scenario) => (
          <li key={scenario.id} className="flex items-center gap-3 py-1.5">
            <div className="flex-1">
              <p className="leading-5 font-semibold">{scenario.title}</p>
              <p className="text-[13px]/4 text-slate-700">{scenario.description}</p>
            </div>
            <Button
              look={scenario.running ? 'stressed' : 'plain'}
              className="w-42 shrink-0"
              onClick={() => set.mutate(scenario)}
            >
              {scenario.running ? scenario.stop : scenario.start}
            </Button>
          </li>
        ))}
      </ul>
    </aside>
  );
}
