'use client';

import type { ReactNode } from 'react';
import { errorWords } from '@/lib/client/api';
import { useCommands, type About } from '@/lib/client/commands';
import { useHandling } from '@/lib/client/handling';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { isAlarm } from '@/lib/model/category';
import { covers, isKeptHere, latestRaise, raiseOf, type StationEvent } from '@/lib/model/event';
import {
  handlerOf,
  isTakenOn,
  holdsUpReset,
  needsPanel,
  toAcknowledge,
  toKeep,
  toReset,
  type Row,
} from '@/lib/model/rows';
import { useFocus } from '../shell/focus';
import { Button, type ButtonProps } from '../ui/button';
import { CommandButton } from './command-button';

type Props = Pick<ButtonProps, 'look' | 'className'> & {
  row: Row;
  /** What the button says of its row, where it stands beside another's name. */
  naming?: string;
};

/** Acknowledge while anything in the row is unacknowledged, then Reset if the panel has one for it. */
export function NextAction({ row, naming, look = 'stressed', className }: Props): ReactNode {
  const t = useWords();
  const { rows, may, isOffline, session } = useStation();
  const me = session.identity.name;
  const { send } = useCommands();
  const { ask } = useFocus();
  const { name, panel, category } = row.lead;
  const atPanel = needsPanel(row);
  const isStranded = atPanel && isOffline(panel) && isAlarm(category);
  const { mutate: setHandling, error } = useHandling(row);
  const target = toReset(row);
  if (!may('operator') || (row.acknowledged && !target)) return null;

  // Both are one element, so that the keyboard stays on it when Acknowledge becomes Reset.
  if (target) {
    const waiting = !isOffline(panel) && holdsUpReset(rows, target);
    return (
      <CommandButton
        about={{ ...aboutEvent('reset', target), name, panel }}
        look={isAlarm(target.category) && !waiting ? look : 'plain'}
        className={className}
        onClick={() => ask({ about: 'reset', event: target })}
      >
        <Label
          verb={t('Reset')}
          remarks={[naming, waiting && t('Acknowledge {name} first', { name: waiting.lead.name })]}
        />
      </CommandButton>
    );
  }

  // Nobody can acknowledge an alarm while its panel is offline, but a person can say that they are on it.
  if (isStranded && !isTakenOn(row)) {
    const isAnothers = (handlerOf(row) ?? me) !== me;
    return (
      <CommandButton
        about={{ ...aboutEvent('acknowledge', row.lead), button: `take on ${row.lead.id} ${isAnothers}` }}
        look={look}
        className={className}
        onClick={() => setHandling(true)}
      >
        <Label
          verb={t(isAnothers ? 'Take it over' : 'Take it on')}
          remarks={[naming, error ? errorWords(t, error) : t('pauses its escalation')]}
        />
      </CommandButton>
    );
  }

  const targets = toAcknowledge(row);
  const about = { ...aboutEvent('acknowledge', row.lead), panel: atPanel ? panel : undefined };
  const isCovered = (event: StationEvent): boolean =>
    !event.acknowledged && targets.some((each) => covers('acknowledge', each, event));
  const covered = atPanel ? rows.filter((other) => other === row || other.members.some(isCovered)) : [row];
  const others = covered.length - 1;
  function acknowledge(): void {
    for (const { id } of targets) send({ action: 'acknowledge', event: id }, { ...about, event: id });
  }
  return (
    <CommandButton
      about={about}
      covering={latestRaise(covered.map(({ lead }) => lead))}
      look={look}
      className={className}
      onClick={acknowledge}
    >
      <Label
        verb={t('Acknowledge')}
        remarks={[
          naming,
          others > 0
            ? t('with {others, number} more in its section', { others })
            : toKeep(row).length > 0 && t('send it again'),
          targets.every(isKeptHere) && t('here, not at the panel'),
        ]}
      />
    </CommandButton>
  );
}

export function KeepButton({ row, look, className }: Props): ReactNode {
  const t = useWords();
  const { may } = useStation();
  const { ask } = useFocus();
  if (!may('operator') || toKeep(row).length === 0) return null;
  return (
    <Button look={look} className={className} onClick={() => ask({ about: 'keep', event: row.lead })}>
      {t('Keep at the station')}
    </Button>
  );
}

export function DismissButton({ row, className }: Props): ReactNode {
  const t = useWords();
  const { may } = useStation();
  const { ask } = useFocus();
  const event = row.members.find(({ active, dismissible }) => active && dismissible);
  if (!may('technician') || !event) return null;
  return (
    <Button className={className} onClick={() => ask({ about: 'dismiss', event })}>
      <Label verb={t('action|Dismiss')} remarks={[event !== row.lead && event.name]} />
    </Button>
  );
}

export function aboutEvent(action: About['action'], event: StationEvent): About {
  return { button: `${action} ${raiseOf(event)}`, action, name: event.name, event: event.id };
}

function Label({ verb, remarks }: { verb: string; remarks: (string | false | undefined)[] }): ReactNode {
  const given = remarks.filter(Boolean);
  return (
    <span className="flex min-w-0 flex-col leading-tight">
      {verb}
      {given.map((remark, index) => (
        <span
          key={index}
          className={`text-xs/3.5 font-medium wrap-anywhere ${given.length > 1 ? 'line-clamp-1' : 'line-clamp-2'}`}
        >
          {remark}
        </span>
      ))}
    </span>
  );
}
