'use client';

import { useState, type ReactNode } from 'react';
import { useCommands, type About } from '@/lib/client/commands';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { PointAction } from '@/lib/model/action';
import { pointKey, type Point, type PointKind } from '@/lib/model/point';
import { ACTION_WORDS } from '@/lib/words/terms';
import type { Phrase } from '@/lib/words/words';
import { CommandButton } from './command-button';
import { Confirm } from './confirm';

type Question = [title: Phrase, consequence: Phrase, verb: Phrase];

interface Props {
  panel: string;
  point: Pick<Point, 'address' | 'name' | 'kind' | 'unit'>;
  action: PointAction;
  /** The names of the points that go with it. */
  alsoTouches?: string[];
}

export function PointActionButton({ panel, point, action, alsoTouches = [] }: Props): ReactNode {
  const t = useWords();
  const { seq: shownSeq } = useStation();
  const { send } = useCommands();
  const [asking, setAsking] = useState(false);
  const { address, name, kind, unit } = point;
  const about: About = {
    button: `${action} ${pointKey({ panel, address })}`,
    action,
    name,
    panel: kind === 'scan' ? undefined : panel,
  };
  const question = questionFor(action, kind);
  const go = (answer: { seq: number; reason?: string; until?: string; value?: number }): void =>
    send({ action, panel, address, ...answer }, about);
  return (
    <>
      <CommandButton
        about={about}
        look={action === 'enable' || action === 'end-test' ? 'stressed' : 'plain'}
        onClick={() => (question ? setAsking(true) : go({ seq: shownSeq }))}
      >
        {t(ACTION_WORDS[action])}
      </CommandButton>
      {asking && question && (
        <Confirm
          title={t(question[0], { name })}
          consequence={t(question[1])}
          verb={t(question[2])}
          touches={action === 'disable' || action === 'test' ? [name, ...alsoTouches] : []}
          about={about}
          asksValue={action !== 'set' ? undefined : unit ? t('New value, in {unit}', { unit }) : t('New value')}
          asksReason={action.startsWith('disable') || action === 'test'}
          onConfirm={go}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}

const SWITCHED_OFF: Partial<Record<PointKind, Question>> = {
  scan: [
    'Take this panel out of scan?',
    'None of its alarms will show here until it is switched on again.',
    'Switch off',
  ],
  extinguishing: ['Switch off {name}?', 'The agent will not be released until it is switched on again.', 'Switch off'],
  output: ['Switch off {name}?', 'This will not operate until it is switched on again.', 'Switch off'],
};

/** Whatever lessens protection, or sets something in motion, is asked about once. */
const QUESTIONS: Partial<Record<PointAction, Question>> = {
  disable: ['Switch off {name}?', 'Nothing listed here will be reported until it is switched on again.', 'Switch off'],
  'disable-automatic': [
    'Switch off automatic release for {name}?',
    'Detectors will no longer release the agent.',
    'Switch off',
  ],
  test: ['Put {name} in test?', 'Until the test is ended, a real cause shows only as a test alarm.', 'Start test'],
  day: [
    'Switch {name} to day?',
    "By day, a detector's alarm waits for a person before it becomes general.",
    'Switch to day',
  ],
  'silence-sounders': [
    'Silence the sounders of {name}?',
    'The sirens may stop, and other outputs too. People may take that for the all-clear.',
    'Silence sounders',
  ],
  'test-alarm': [
    'Put {name} into alarm?',
    'This is a real alarm at the panel. Outputs may fire: sirens, doors, extinguishing, the call to the fire brigade.',
    'Raise test alarm',
  ],
  set: ['Set {name}?', 'Whatever is wired to it will act at once.', 'Set'],
  activate: ['Activate {name}?', 'Whatever is wired to it will act at once.', 'Activate'],
  deactivate: ['Deactivate {name}?', 'Whatever is wired to it will act at once.', 'Deactivate'],
};

function questionFor(action: PointAction, kind: PointKind): Question | undefined {
  if (action === 'enable' && kind === 'extinguishing') {
    return ['Arm {name}?', 'An alarm will release the agent. Make sure that the room is ready for that.', 'Arm'];
  }
  return (action === 'disable' ? SWITCHED_OFF[kind] : undefined) ?? QUESTIONS[action];
}
