'use client';

// What is asked before a command on an event. It follows the event as it changes, and only a person closes it.

import { useState, type ReactNode } from 'react';
import { useCommands } from '@/lib/client/commands';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { covers, groupAtPanel, latestRaise, raiseOf, type StationEvent } from '@/lib/model/event';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import { holdsUpReset, rowAbout, toKeep } from '@/lib/model/rows';
import { meaningOf } from '@/lib/model/states';
import { stateWords } from '@/lib/words/terms';
import { REASON_LENGTH } from '../maintenance/why-and-until';
import type { Question } from '../shell/focus';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Field } from '../ui/field';
import { CommandButton } from './command-button';
import { Touches } from './confirm';
import { aboutEvent } from './row-actions';

interface Props {
  event: StationEvent;
  onClose: () => void;
}

export function EventQuestion({ about, ...props }: Question & Props): ReactNode {
  const Asked = { reset: Reset, keep: Keep, dismiss: Dismiss }[about];
  return <Asked {...props} />;
}

function Reset({ event, onClose }: Props): ReactNode {
  const t = useWords();
  const { rows, panel, isOffline } = useStation();
  const { send } = useCommands();
  const target = rowAbout(rows, event)?.members.find((each) => groupAtPanel(each, 'reset') === event.resetGroup);
  const covered = rows.filter(({ members }) => members.some((each) => target && covers('reset', target, each)));
  const leads = covered.map(({ lead }) => lead);
  const [shownFirst] = useState(() => new Set(leads.map(raiseOf)));
  const newcomer = leads.findLast((lead) => !shownFirst.has(raiseOf(lead)));
  const waiting = target && !isOffline(event.panel) && holdsUpReset(rows, target);
  const isWholePanel = event.resetGroup === PANEL_ADDRESS;
  const about = { ...aboutEvent('reset', target ?? event), panel: event.panel };
  function reset(): void {
    if (target) send({ action: 'reset', event: target.id }, about);
    onClose();
  }
  const news = !target
    ? t('It has ended meanwhile. There is nothing left to do.')
    : waiting
      ? `${t('Acknowledge {name} first', { name: waiting.lead.name })}.`
      : newcomer && t('{name} has come in meanwhile, and is reset too.', { name: newcomer.name });
  return (
    <Asking
      title={t('Reset {name}?', { name: isWholePanel ? (panel(event.panel)?.name ?? event.panel) : event.name })}
      news={news}
      onClose={onClose}
      button={
        <CommandButton
          about={about}
          covering={`${latestRaise(leads)} ${!waiting}`}
          look="stressed"
          disabled={!target || !!waiting}
          onClick={reset}
        >
          {t('Reset')}
        </CommandButton>
      }
    >
      <p>
        {t(isWholePanel ? 'This clears the whole panel.' : 'The panel resets all that is listed here together.')}{' '}
        {t('Whatever still has its cause will be raised again.')}
      </p>
      <Touches lines={leads.map((lead) => t('{what}: {how}', { what: lead.name, how: stateWords(t, lead) }))} />
    </Asking>
  );
}

function Keep({ event, onClose }: Props): ReactNode {
  const t = useWords();
  const { rows } = useStation();
  const { send } = useCommands();
  const row = rowAbout(rows, event);
  const targets = row ? toKeep(row) : [];
  const isKeptToo = (other: StationEvent): boolean =>
    other.unanswered && !other.acknowledged && targets.some((target) => covers('acknowledge', target, other));
  const about = aboutEvent('acknowledge', event);
  function keep(): void {
    for (const { id } of targets) send({ action: 'acknowledge', event: id, atStation: true }, { ...about, event: id });
    onClose();
  }
  return (
    <Asking
      title={t('Acknowledge {name} at the station only?', { name: event.name })}
      news={targets.length === 0 && t('It has changed meanwhile. Look again.')}
      onClose={onClose}
      button={
        <CommandButton about={about} look="stressed" disabled={targets.length === 0} onClick={keep}>
          {t('Keep at the station')}
        </CommandButton>
      }
    >
      <p>
        {t(
          'The panel did not answer. This goes on record and sends nothing, so the panel’s buzzer and timers may run on.',
        )}
      </p>
      <Touches lines={rows.filter(({ members }) => members.some(isKeptToo)).map(({ lead }) => lead.name)} />
    </Asking>
  );
}

function Dismiss({ event, onClose }: Props): ReactNode {
  const t = useWords();
  const { events } = useStation();
  const { send } = useCommands();
  const [reason, setReason] = useState('');
  const stands = events.some(({ id, active, dismissible }) => id === event.id && active && dismissible);
  const about = aboutEvent('dismiss', event);
  function dismiss(): void {
    send({ action: 'dismiss', event: event.id, reason: reason.trim() || undefined }, about);
    onClose();
  }
  return (
    <Asking
      title={t('Dismiss “{state}” at {name}?', { state: stateWords(t, event), name: event.name })}
      news={!stands && t('It has changed meanwhile. Look again.')}
      onClose={onClose}
      button={
        <CommandButton about={about} look="stressed" disabled={!stands} onClick={dismiss}>
          {t('action|Dismiss')}
        </CommandButton>
      }
    >
      <p>
        {t('The panel may never report its end. Check there that it is over. This goes on record under your name.')}
      </p>
      {meaningOf(event.state).meansPanelLost && (
        <p className="font-bold">
          {t('It then no longer shows as offline. If it is still lost, its alarms will not show here.')}
        </p>
      )}
      <Field
        label={t('Reason')}
        maxLength={REASON_LENGTH}
        value={reason}
        onChange={({ target }) => setReason(target.value)}
      />
    </Asking>
  );
}

interface AskingProps {
  title: string;
  /** What has happened since the question was put, or stands in its way. */
  news: string | false | undefined;
  button: ReactNode;
  onClose: () => void;
  children: ReactNode;
}

function Asking({ title, news, button, onClose, children }: AskingProps): ReactNode {
  const t = useWords();
  const buttons = (
    <>
      <Button onClick={onClose}>{t('Cancel')}</Button>
      {button}
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} buttons={buttons}>
      {news && (
        <p role="alert" className="rounded-lg bg-caution p-3 font-bold wrap-anywhere text-night">
          {news}
        </p>
      )}
      {children}
    </Dialog>
  );
}
