'use client';

import { Square, Volume2 } from 'lucide-react';
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useSound } from '@/lib/client/sound';
import { CATEGORY_WORDS } from '@/lib/words/terms';
import { Button } from '../ui/button';

/** Lights every lamp of the category bar and plays each tone in turn. Nothing leaves this screen. */
export function LampTest(): ReactNode {
  const t = useWords();
  const { testing, test, isSounding } = useSound();
  // Lit lamps must never be seen without the words that say why.
  const stop = useEffectEvent(() => test(false));
  useEffect(() => () => stop(), []);
  const Icon = testing ? Square : Volume2;
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
      <Button look={testing ? 'stressed' : 'plain'} disabled={isSounding} onClick={() => test(!testing)}>
        <Icon aria-hidden className="size-5" />
        {t(testing ? 'Stop the test' : 'Test sound and lamps')}
      </Button>
      <p aria-live="polite" className="flex-1 basis-48 text-sm font-semibold">
        {testing && t('Only a test. This tone means: {category}', { category: t(CATEGORY_WORDS[testing]) })}
        {isSounding && t('Not while the console is sounding.')}
      </p>
    </div>
  );
}
