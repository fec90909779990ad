'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';

export function SimulationMark(): ReactNode {
  return (
    <span className="w-fit rounded bg-[#7dd3fc] px-1.5 text-xs/5 font-bold tracking-widest text-night">
      {useWords()('SIMULATION')}
    </span>
  );
}
