'use client';

import { X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { goTo } from '../shell/page-link';
import { useArmed } from '../ui/armed';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';

/** The question covers the display, and after a stray touch nobody is there to close it. */
const ASK_MS = 8000;

export function LeaveWall(): ReactNode {
  const t = useWords();
  const [isAsking, setAsking] = useState(false);
  const isArmed = useArmed(String(isAsking));
  const close = (): void => setAsking(false);
  useEffect(() => {
    const timer = isAsking ? setTimeout(() => setAsking(false), ASK_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isAsking]);
  const buttons = (
    <>
      <Button onClick={close}>{t('Cancel')}</Button>
      <Button look="stressed" aria-disabled={!isArmed} onClick={() => isArmed && goTo('/')}>
        {t('Leave')}
      </Button>
    </>
  );
  return (
    <>
      <Button
        look="quiet"
        aria-label={t('Leave the wall display')}
        className="text-muted"
        onClick={() => setAsking(true)}
      >
        <X aria-hidden className="size-5" />
      </Button>
      {isAsking && (
        <Dialog title={t('Leave the wall display')} onClose={close} buttons={buttons}>
          <p>{t('This screen then shows the console, with all that its user may do.')}</p>
        </Dialog>
      )}
    </>
  );
}
