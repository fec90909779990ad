'use client';

import { useEffect, useRef, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { useWakeLock } from '@/lib/client/wake-lock';
import { EventQuestion } from '../commands/event-question';
import { Outcomes } from '../commands/outcomes';
import { NotesDialog } from '../events/notes-dialog';
import { PointSheet } from '../process-image/point-sheet';
import { Boundary } from '../ui/boundary';
import { Button } from '../ui/button';
import { UnderDialogs } from '../ui/dialog';
import { AlarmStrip } from './alarm-strip';
import { Announcer, TabTitle } from './announcer';
import { useFocus } from './focus';
import { useIsWall, usePath } from './page-link';
import { Tabs } from './tabs';
import { TopBar } from './top-bar';
import { Warnings } from './warnings';

/** What is around every page. Its top has a fixed height, so an alarm moves nothing below it. */
export function Frame({ children }: { children: ReactNode }): ReactNode {
  const t = useWords();
  const { status, may } = useStation();
  const path = usePath();
  const isWall = useIsWall();
  const { chosen, choose, noting, openNotes, question, ask } = useFocus();
  const wakefulness = useWakeLock();
  const main = useRef<HTMLElement>(null);
  const mayCommand = may('operator');
  useEffect(() => {
    if (!mayCommand) ask(undefined);
  }, [mayCommand, ask]);
  const hasSheet = chosen !== undefined && !isWall;
  return (
    <div className="flex h-dvh flex-col overflow-hidden">
      <TabTitle />
      <header className="shrink-0">
        <Button className="fixed top-1 left-1 z-20 not-focus:-translate-y-20" onClick={() => main.current?.focus()}>
          {t('Skip to the page')}
        </Button>
        <TopBar />
        <AlarmStrip />
        <Announcer />
      </header>
      <div className="relative flex min-h-0 flex-1 flex-col overflow-hidden">
        <UnderDialogs>
          <Boundary>{!isWall && <Tabs wakefulness={wakefulness} />}</Boundary>
          <main ref={main} tabIndex={-1} className="relative flex min-h-0 flex-1 flex-col side:flex-row">
            <div className={`flex min-h-0 min-w-0 flex-1 flex-col side:flex-row ${hasSheet ? 'max-sm:invisible' : ''}`}>
              <Boundary key={path}>{children}</Boundary>
            </div>
            {hasSheet && (
              <Boundary onRetry={() => choose(undefined)}>
                <PointSheet chosen={chosen} />
              </Boundary>
            )}
          </main>
        </UnderDialogs>
        <Boundary onRetry={() => openNotes(undefined)}>
          {noting && <NotesDialog key={noting.id} about={noting} />}
        </Boundary>
        <Boundary onRetry={() => ask(undefined)}>
          {question && (
            <EventQuestion
              key={`${question.about} ${question.event.id}`}
              {...question}
              onClose={() => ask(undefined)}
            />
          )}
          <Outcomes />
        </Boundary>
      </div>
      <Warnings wakefulness={wakefulness} />
      {status === 'lost' && (
        <div className="pointer-events-none fixed inset-0 z-10 border-6 [border-image:var(--tape)_6]" />
      )}
    </div>
  );
}
