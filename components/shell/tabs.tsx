'use client';

import { useMutation, useQueryClient } from '@tanstack/react-query';
import { CircleUser } from 'lucide-react';
import { usePathname } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { api } from '@/lib/client/api';
import { useStation } from '@/lib/client/station';
import { hasRole, type Role } from '@/lib/model/role';
import { SimulationDrawer } from '../simulation/drawer';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Problem } from '../ui/field';
import { useFocus } from './focus';
import { PageLink } from './page-link';

const PAGES: [path: string, title: string, role: Role][] = [
  ['/', 'Overview', 'viewer'],
  ['/events/', 'Events', 'viewer'],
  ['/history/', 'History', 'viewer'],
  ['/network/', 'Network', 'viewer'],
  ['/users/', 'Users', 'admin'],
];

export function Tabs(): ReactNode {
  const { session } = useStation();
  const { narrow } = useFocus();
  const current = usePathname();
  return (
    <div className="relative flex h-13 shrink-0 items-center gap-1 border-b border-slate-300 bg-white px-2">
      <nav aria-label="Pages" className="flex h-full min-w-0 flex-1 overflow-x-auto">
        {PAGES.filter(([, , role]) => hasRole(session.identity.role, role)).map(([path, title]) => (
          <PageLink
            key={path}
            href={path}
            onClick={() => narrow(undefined)}
            aria-current={path === current ? 'page' : undefined}
            className="flex items-center border-y-3 border-transparent px-4 font-semibold text-slate-600 -outline-offset-3 aria-disabled:opacity-50 aria-[current]:border-b-slate-900 aria-[current]:text-slate-900"
          >
            {title}
          </PageLink>
        ))}
      </nav>
      {session.simulation && <SimulationDrawer />}
      <SignOut />
    </div>
  );
}

function SignOut(): ReactNode {
  const { name, role } = useStation().session.identity;
  const queries = useQueryClient();
  const [asking, setAsking] = useState(false);
  const signOut = useMutation({ mutationFn: () => api('DELETE', '/session'), onSuccess: () => queries.resetQueries() });
  return (
    <>
      <Button look="quiet" aria-label={`Signed in as ${name}`} onClick={() => setAsking(true)}>
        <CircleUser aria-hidden size={22} />
        <span className="hidden max-w-36 truncate md:inline">{name}</span>
      </Button>
      {asking && (
        <Dialog title="Sign out?" onClose={() => setAsking(false)}>
          <p className="mb-4">
            You are {name}, with the role {role}. This screen will show no alarms until someone signs in.
          </p>
          <Problem error={signOut.error} />
          <div className="mt-4 grid grid-cols-2 gap-3">
            <Button onClick={() => setAsking(false)}>Cancel</Button>
            <Button look="stressed" onClick={() => signOut.mutate()}>
              Sign out
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}
