'use client';

import { useMutationState } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { CommandsProvider } from '@/lib/client/commands';
import { SIGN_OUT_KEY, useSessionQuery } from '@/lib/client/session';
import { SoundProvider } from '@/lib/client/sound';
import { StationProvider } from '@/lib/client/station';
import { Entrance } from '../sign-in/entrance';
import { SignIn } from '../sign-in/sign-in';
import { DialogProvider } from '../ui/dialog';
import { FocusProvider } from './focus';
import { Frame } from './frame';

/** The console for whoever is signed in, or else the way in. */
export function Console({ children }: { children: ReactNode }): ReactNode {
  const { data: session } = useSessionQuery();
  const [lastUser, setLastUser] = useState<string>();
  const hasLeft = useMutationState({ filters: { mutationKey: SIGN_OUT_KEY } }).some(({ status }) => status !== 'error');
  if (!session) return <Entrance />;
  const { identity } = session;
  const user = hasLeft ? undefined : (identity?.id ?? lastUser);
  if (user !== lastUser) setLastUser(user);
  if (!identity) return <SignIn session={session} wasPutOut={user !== undefined} />;
  return (
    <StationProvider key={identity.id} session={{ ...session, identity }}>
      <CommandsProvider>
        <SoundProvider>
          <FocusProvider>
            <DialogProvider>
              <Frame>{children}</Frame>
            </DialogProvider>
          </FocusProvider>
        </SoundProvider>
      </CommandsProvider>
    </StationProvider>
  );
}
