'use client';

import type { ReactNode } from 'react';
import { CommandsProvider } from '@/lib/client/commands';
import { useSessionQuery } from '@/lib/client/queries';
import { StationProvider } from '@/lib/client/station';
import { Outcomes } from '../commands/outcomes';
import { Entrance } from '../sign-in/entrance';
import { SignIn } from '../sign-in/sign-in';
import { AlarmStrip } from './alarm-strip';
import { FocusProvider } from './focus';
import { LossBanner } from './loss-banner';
import { Tabs } from './tabs';
import { TopBar } from './top-bar';

/** The frame around every page. Its top has a fixed height, so an alarm moves nothing below it. */
export function Console({ children }: { children: ReactNode }): ReactNode {
  const { data: session } = useSessionQuery();
  if (!session) return <Entrance />;
  const { identity } = session;
  if (!identity) return <SignIn session={session} />;
  return (
    <StationProvider key={identity.id} session={{ ...session, identity }}>
      <CommandsProvider>
        <FocusProvider>
          <div className="flex h-dvh flex-col">
            <TopBar />
            <AlarmStrip />
            <Tabs />
            <main className="relative flex min-h-0 flex-1">
              {children}
              <Outcomes />
            </main>
            <LossBanner />
          </div>
        </FocusProvider>
      </CommandsProvider>
    </StationProvider>
  );
}
