'use client';

import { useState, type ReactNode } from 'react';
import { useCommands, type About } from '@/lib/client/commands';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { isAlarm } from '@/lib/model/category';
import { covers, groupAtPanel, isKeptHere, type StationEvent } from '@/lib/model/event';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import { toAcknowledge, toReset, type Row } from '@/lib/model/rows';
import { newestOf } from '@/lib/model/strip';
import { stateWords } from '@/lib/words/terms';
import type { ButtonProps } from '../ui/button';
import { CommandButton } from './command-button';
import { Confirm } from './confirm';

type Props = Pick<ButtonProps, 'look' | 'className'> & {
  row: Row;
  /** The button stands beside another row's name, so it gives its own. */
  named?: boolean;
};

/** Acknowledge while anything in the row is unacknowledged, then Reset if the panel has one for it. */
export function NextAction({ row, named, look = 'stressed', className }: Props): ReactNode {
  const t = useWords();
  const { rows, may } = useStation();
  const { send } = useCommands();
  const [asking, setAsking] = useState<string>();
  const { id, name, panel, order } = row.lead;
  const target = toReset(row);
  if (asking !== undefined && asking !== target?.id) setAsking(undefined);
  if (!may('operator') || (row.acknowledged && !target)) return null;

  // Both are one element, so that the keyboard stays on it when Acknowledge becomes Reset.
  if (target) {
    const about: About = { button: `reset ${target.id}`, action: 'reset', name };
    return (
      <>
        <CommandButton
          about={about}
          reaches={panel}
          look={isAlarm(target.category) ? look : 'plain'}
          className={className}
          onClick={() => setAsking(target.id)}
        >
          <Label verb={t('Reset')} remarks={[named && name]} />
        </CommandButton>
        {asking && <ConfirmReset target={target} about={about} onClose={() => setAsking(undefined)} />}
      </>
    );
  }

  const targets = toAcknowledge(row);
  const about: About = { button: `acknowledge ${id} ${order}`, action: 'acknowledge', name };
  const atPanel = targets.some((event) => groupAtPanel(event, 'acknowledge') !== null);
  const isCovered = (event: StationEvent): boolean =>
    !event.acknowledged && targets.some((each) => covers('acknowledge', each, event));
  const covered = atPanel ? rows.filter((other) => other === row || other.members.some(isCovered)) : [row];
  const others = covered.length - 1;
  function acknowledge(): void {
    for (const event of targets) send({ action: 'acknowledge', event: event.id }, about);
  }
  return (
    <>
      <CommandButton
        about={about}
        reaches={atPanel ? panel : undefined}
        covering={newestOf(covered)?.lead.order}
        look={look}
        className={className}
        onClick={acknowledge}
      >
        <Label
          verb={t('Acknowledge')}
          remarks={[
            named && name,
            others > 0 && t('with {others, number} more in its section', { others }),
            targets.every(isKeptHere) && t('here, not at the panel'),
          ]}
        />
      </CommandButton>
    </>
  );
}

function ConfirmReset({
  target,
  about,
  onClose,
}: {
  target: StationEvent;
  about: About;
  onClose: () => void;
}): ReactNode {
  const t = useWords();
  const { rows, panel } = useStation();
  const { send } = useCommands();
  const isWholePanel = target.resetGroup === PANEL_ADDRESS;
  const touches = rows
    .filter(({ members }) => members.some((event) => covers('reset', target, event)))
    .map(({ lead }) => t('{what}: {how}', { what: lead.name, how: stateWords(t, lead) }));
  return (
    <Confirm
      title={t('Reset {name}?', { name: isWholePanel ? (panel(target.panel)?.name ?? target.panel) : target.name })}
      consequence={`${t(isWholePanel ? 'This clears the whole panel.' : 'The panel resets all that is listed here together.')} ${t('Whatever still has its cause will be raised again.')}`}
      touches={touches}
      verb={t('Reset')}
      about={about}
      panel={target.panel}
      onConfirm={({ seq }) => send({ action: 'reset', event: target.id, seq }, about)}
      onClose={onClose}
    />
  );
}

function Label({ verb, remarks }: { verb: string; remarks: (string | false | undefined)[] }): ReactNode {
  return (
    <span className="flex min-w-0 flex-col leading-tight">
      {verb}
      {remarks.filter(Boolean).map((remark, index) => (
        <span key={index} className="truncate text-[0.7rem]/3.5 font-medium">
          {remark}
        </span>
      ))}
    </span>
  );
}
