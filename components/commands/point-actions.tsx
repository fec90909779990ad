'use client';

import { useState, type ReactNode } from 'react';
import { useCommands } from '@/lib/client/commands';
import { useStation } from '@/lib/client/station';
import type { PointAction } from '@/lib/model/action';
import type { Point } from '@/lib/model/point';
import { ACTION_WORDS } from '../words';
import { CommandButton } from './command-button';
import { Confirm } from './confirm';

interface Question {
  title: string;
  consequence: string;
  verb: string;
}

interface Props {
  panel: string;
  point: Pick<Point, 'address' | 'name' | 'kind' | 'unit'>;
  action: PointAction;
  /** The names of the points that go with it. */
  alsoTouches?: string[];
}

export function PointActionButton({ panel, point, action, alsoTouches = [] }: Props): ReactNode {
  const { seq: shownSeq } = useStation();
  const { send } = useCommands();
  const [asking, setAsking] = useState(false);
  const { address, name } = point;
  const button = `${action} ${panel} ${address}`;
  const question = questionFor(action, point);
  const reaches = point.kind === 'scan' ? undefined : panel;
  const go = (answer: { seq: number; reason?: string; value?: number }): void =>
    send({ action, panel, address, ...answer }, { button, name });
  return (
    <>
      <CommandButton
        button={button}
        reaches={reaches}
        look={action === 'enable' || action === 'end-test' ? 'stressed' : 'plain'}
        onClick={() => (question ? setAsking(true) : go({ seq: shownSeq }))}
      >
        {ACTION_WORDS[action]}
      </CommandButton>
      {asking && question && (
        <Confirm
          {...question}
          touches={action === 'disable' || action === 'test' ? [name, ...alsoTouches] : []}
          panel={reaches}
          asksValue={action === 'set' ? `New value${point.unit ? `, in ${point.unit}` : ''}` : undefined}
          asksReason={action.startsWith('disable') || action === 'test'}
          onConfirm={go}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}

/** Whatever lessens protection, or sets something in motion, is asked about once. */
function questionFor(action: PointAction, { name, kind }: Props['point']): Question | undefined {
  const ask = (title: string, verb: string, consequence: string): Question => ({ title, verb, consequence });
  switch (action) {
    case 'disable': {
      if (kind === 'scan')
        return ask(
          'Take this panel out of scan?',
          'Switch off',
          'None of its alarms will show here until it is switched on again.',
        );
      const loss =
        kind === 'extinguishing'
          ? 'The agent will not be released'
          : kind === 'output'
            ? 'This will not operate'
            : 'Nothing listed here will be reported';
      return ask(`Switch off ${name}?`, 'Switch off', `${loss} until it is switched on again.`);
    }
    case 'disable-automatic':
      return ask(
        `Switch off automatic release for ${name}?`,
        'Switch off',
        'Detectors will no longer release the agent.',
      );
    case 'enable':
      if (kind !== 'extinguishing') return undefined;
      return ask(`Arm ${name}?`, 'Arm', 'An alarm will release the agent. Make sure that the room is ready for that.');
    case 'test':
      return ask(
        `Put ${name} in test?`,
        'Start test',
        'Until the test is ended, a real cause shows only as a test alarm.',
      );
    case 'day':
      return ask(
        `Switch ${name} to day?`,
        'Switch to day',
        "By day, a detector's alarm waits for a person before it becomes general.",
      );
    case 'silence-sounders':
      return ask(
        `Silence the sounders of ${name}?`,
        'Silence sounders',
        'The sirens may stop, and other outputs too. People may take that for the all-clear.',
      );
    case 'test-alarm':
      return ask(
        `Put ${name} into alarm?`,
        'Raise test alarm',
        'This is a real alarm at the panel. Outputs may fire: sirens, doors, extinguishing, the call to the fire brigade.',
      );
    case 'set':
    case 'activate':
    case 'deactivate':
      return ask(
        `${ACTION_WORDS[action]}: ${name}?`,
        ACTION_WORDS[action],
        'Whatever is wired to it will act at once.',
      );
    default:
      return undefined;
  }
}
