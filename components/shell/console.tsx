'use client';

import { useEffect, type ReactNode } from 'react';
import { CommandsProvider } from '@/lib/client/commands';
import { DraftsProvider } from '@/lib/client/drafts';
import { setPreference } from '@/lib/client/preference';
import { useSessionQuery } from '@/lib/client/session';
import { SoundProvider } from '@/lib/client/sound';
import { StationProvider } from '@/lib/client/station';
import { Entrance } from '../sign-in/entrance';
import { SignIn } from '../sign-in/sign-in';
import { Boundary } from '../ui/boundary';
import { DialogProvider } from '../ui/dialog';
import { Breakdown } from './breakdown';
import { FocusProvider } from './focus';
import { Frame } from './frame';
import { useIsWall } from './page-link';

/** The console for whoever is signed in, or else the way in. */
export function Console({ children }: { children: ReactNode }): ReactNode {
  const { data: session } = useSessionQuery();
  const isWall = useIsWall();
  const user = session?.identity?.id;
  useEffect(() => {
    if (user) setPreference('on-watch', 'yes');
  }, [user]);
  if (!session) return <Entrance />;
  const { identity } = session;
  if (!identity) return <SignIn session={session} />;
  return (
    <Boundary fallback={<Breakdown />}>
      <StationProvider key={identity.id} session={{ ...session, identity }} onlyShows={isWall}>
        <CommandsProvider>
          <SoundProvider>
            <FocusProvider>
              <DialogProvider>
                <DraftsProvider>
                  <Frame>{children}</Frame>
                </DraftsProvider>
              </DialogProvider>
            </FocusProvider>
          </SoundProvider>
        </CommandsProvider>
      </StationProvider>
    </Boundary>
  );
}
