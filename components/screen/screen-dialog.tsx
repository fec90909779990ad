'use client';

import { LogOut, Monitor } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { setPreference, usePreference } from '@/lib/client/preference';
import { useLanguageChoice, useSignOut } from '@/lib/client/session';
import { useStation } from '@/lib/client/station';
import type { Wakefulness } from '@/lib/client/wake-lock';
import { ROLE_WORDS } from '@/lib/words/terms';
import type { Phrase } from '@/lib/words/words';
import { goTo } from '../shell/page-link';
import { Button } from '../ui/button';
import { Choice } from '../ui/choice';
import { Dialog } from '../ui/dialog';
import { Problem } from '../ui/field';
import { LampTest } from './lamp-test';
import { LanguageChoice } from './language-choice';
import { PasswordDialog } from './password-dialog';

const THEMES: [string, Phrase][] = [
  ['auto', 'As the device'],
  ['light', 'Light'],
  ['dark', 'Dark'],
];

const WAKE_WORDS: Record<Wakefulness, Phrase> = {
  held: 'Watchroom keeps this screen awake.',
  asking: 'This screen may go to sleep.',
  refused: 'This screen may go to sleep: the browser refuses to keep it awake, as it does to save the battery.',
  unavailable: 'This screen may go to sleep: only a recent browser, over HTTPS, can keep it awake.',
};

/** Who is signed in, and how this screen looks and sounds. */
export function ScreenDialog({ wakefulness, onClose }: { wakefulness: Wakefulness; onClose: () => void }): ReactNode {
  const t = useWords();
  const {
    identity: { name, role },
    simulation,
  } = useStation().session;
  const language = useLanguageChoice();
  const theme = usePreference('theme') ?? 'auto';
  const [step, setStep] = useState<'sign-out' | 'password'>();
  if (step === 'sign-out') return <SignOut onClose={onClose} />;
  if (step === 'password') return <PasswordDialog onClose={onClose} />;
  return (
    <Dialog
      title={`${name} · ${t(ROLE_WORDS[role])}`}
      onClose={onClose}
      buttons={
        <>
          <Button onClick={() => goTo('/wall/')}>
            <Monitor aria-hidden className="size-5" />
            {t('Wall display')}
          </Button>
          <Button onClick={() => setStep('sign-out')}>
            <LogOut aria-hidden className="size-5" />
            {t('Sign out')}
          </Button>
        </>
      }
    >
      <LanguageChoice onChoose={language.mutate} />
      <Problem error={language.error} />
      <Choice
        label={t('Colours')}
        options={THEMES.map(([value, phrase]) => ({ value, words: t(phrase) }))}
        chosen={theme}
        onChoose={(value) => setPreference('theme', value)}
      />
      <LampTest />
      {!simulation && <Button onClick={() => setStep('password')}>{t('Change password')}</Button>}
      <p className="text-sm text-muted">{t(WAKE_WORDS[wakefulness])}</p>
    </Dialog>
  );
}

function SignOut({ onClose }: { onClose: () => void }): ReactNode {
  const t = useWords();
  const signOut = useSignOut();
  return (
    <Dialog
      title={t('Sign out?')}
      onClose={onClose}
      buttons={
        <>
          <Button onClick={onClose}>{t('Cancel')}</Button>
          <Button look="stressed" onClick={() => signOut.mutate()}>
            {t('Sign out')}
          </Button>
        </>
      }
    >
      <p>{t('This screen will not warn of a fire until someone signs in.')}</p>
      <Problem error={signOut.error} />
    </Dialog>
  );
}
