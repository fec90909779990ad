import type { ReactNode } from 'react';

export function SimulationMark(): ReactNode {
  return (
    <span className="w-fit rounded bg-sky-300 px-1.5 text-xs/5 font-bold tracking-widest text-slate-900">
      SIMULATION
    </span>
  );
}
