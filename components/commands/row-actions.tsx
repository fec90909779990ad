'use client';

import { useState, type ReactNode } from 'react';
import { useCommands } from '@/lib/client/commands';
import { useStation } from '@/lib/client/station';
import { isAlarm } from '@/lib/model/category';
import { covers, groupAtPanel, isKeptHere, type StationEvent } from '@/lib/model/event';
import { PANEL_ADDRESS } from '@/lib/model/panel';
import { hasRole } from '@/lib/model/role';
import { toAcknowledge, toReset, type Row } from '@/lib/model/rows';
import type { ButtonProps } from '../ui/button';
import { stateWords } from '../words';
import { CommandButton } from './command-button';
import { Confirm } from './confirm';

type Props = Pick<ButtonProps, 'look' | 'className'> & {
  row: Row;
  /** The button stands beside another row's name, so it gives its own. */
  named?: boolean;
};

/** Acknowledge while anything in the row is unacknowledged, then Reset if the panel has one for it. */
export function NextAction({ row, look = 'stressed', ...rest }: Props): ReactNode {
  const { session } = useStation();
  if (!hasRole(session.identity.role, 'operator')) return null;
  const target = toReset(row);

  if (target) {
    return <Reset key={target.id} target={target} look={isAlarm(target.category) ? look : 'plain'} {...rest} />;
  }
  return row.acknowledged ? null : <Acknowledge row={row} look={look} {...rest} />;
}

function Acknowledge({ row, named, ...style }: Props): ReactNode {
  const { rows } = useStation();
  const { send } = useCommands();
  const targets = toAcknowledge(row);
  const { id, name, panel, raisedAt } = row.lead;
  const button = `acknowledge ${id} ${raisedAt}`;
  const isCovered = (event: StationEvent): boolean =>
    !event.acknowledged && targets.some((target) => covers('acknowledge', target, event));
  const others = rows.filter((other) => other !== row && other.members.some(isCovered)).length;
  const atPanel = targets.some((event) => groupAtPanel(event, 'acknowledge') !== null);
  function acknowledge(): void {
    for (const event of targets) send({ action: 'acknowledge', event: event.id }, { button, name });
  }
  return (
    <CommandButton button={button} reaches={atPanel ? panel : undefined} onClick={acknowledge} {...style}>
      <Label
        verb="Acknowledge"
        remarks={[
          named && name,
          others > 0 && `with ${others} more in its section`,
          targets.every(isKeptHere) && 'here, not at the panel',
        ]}
      />
    </CommandButton>
  );
}

function Reset({ target, named, ...style }: Omit<Props, 'row'> & { target: StationEvent }): ReactNode {
  const { rows, panel } = useStation();
  const { send } = useCommands();
  const isWholePanel = target.resetGroup === PANEL_ADDRESS;
  const [asking, setAsking] = useState(false);
  const button = `reset ${target.id}`;
  const touches = (): string[] =>
    rows
      .filter(({ members }) => members.some((event) => covers('reset', target, event)))
      .map(({ lead }) => `${lead.name}: ${stateWords(lead.state, lead.category).toLowerCase()}`);
  return (
    <>
      <CommandButton button={button} reaches={target.panel} onClick={() => setAsking(true)} {...style}>
        <Label verb="Reset" remarks={[named && target.name]} />
      </CommandButton>
      {asking && (
        <Confirm
          title={`Reset ${isWholePanel ? (panel(target.panel)?.name ?? target.panel) : target.name}?`}
          consequence={`${isWholePanel ? 'This clears the whole panel' : 'The panel resets all that is listed here together'}. Whatever still has its cause will be raised again.`}
          touches={touches()}
          verb="Reset"
          panel={target.panel}
          onConfirm={({ seq }) => send({ action: 'reset', event: target.id, seq }, { button, name: target.name })}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}

function Label({ verb, remarks }: { verb: string; remarks: (string | false | undefined)[] }): ReactNode {
  return (
    <span className="flex min-w-0 flex-col leading-tight">
      {verb}
      {remarks.filter(Boolean).map((remark, index) => (
        <span key={index} className="truncate text-xs font-medium">
          {remark}
        </span>
      ))}
    </span>
  );
}
