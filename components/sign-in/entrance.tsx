'use client';

import type { ReactNode } from 'react';
import { useSessionQuery } from '@/lib/client/queries';
import { Problem } from '../ui/field';
import { SimulationMark } from '../ui/simulation-mark';

/** The frame of the pages that need no login. */
export function Entrance({ children }: { children?: ReactNode }): ReactNode {
  const { data: session, failureReason } = useSessionQuery();
  return (
    <main className="flex min-h-dvh flex-col items-center justify-center gap-4 bg-slate-900 p-4">
      {session || failureReason ? (
        <div className="flex w-full max-w-md flex-col gap-4 rounded-2xl bg-white p-7 shadow-2xl">
          <div>
            <p className="flex justify-between text-sm font-semibold tracking-widest text-slate-600">
              WATCHROOM {session?.simulation && <SimulationMark />}
            </p>
            <h1 className="text-2xl font-bold wrap-anywhere">{session?.site}</h1>
          </div>
          {session ? children : <Problem error={failureReason} />}
        </div>
      ) : (
        <p className="text-lg text-white">Connecting to the station …</p>
      )}
      <p className="text-slate-300">This screen shows no alarms.</p>
    </main>
  );
}
