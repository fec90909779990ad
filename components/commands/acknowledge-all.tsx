'use client';

import { useState, type ReactNode } from 'react';
import { useCommands, type About } from '@/lib/client/commands';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { toAcknowledgeAll, type Row } from '@/lib/model/rows';
import { CATEGORY_WORDS } from '@/lib/words/terms';
import { CommandButton } from './command-button';
import { Confirm } from './confirm';

/** For a flood. It takes one category at a time, the most severe first, so that a fire never goes with the faults. */
export function AcknowledgeAll({ rows }: { rows: Row[] }): ReactNode {
  const t = useWords();
  const { may } = useStation();
  const { send } = useCommands();
  const [asked, setAsked] = useState<Row[]>();
  const waiting = rows.filter(({ acknowledged }) => !acknowledged);
  const category = (asked ?? waiting)[0]?.lead.category;
  const alike = asked ?? waiting.filter(({ lead }) => lead.category === category);
  if (!may('operator') || !category || alike.length < 2) return null;

  const name = `${alike.length.toLocaleString(t.locale)} × ${t(CATEGORY_WORDS[category])}`;
  const about: About = { button: `acknowledge all ${category}`, action: 'acknowledge', name };
  function acknowledge({ seq }: { seq: number }): void {
    for (const { id } of toAcknowledgeAll(alike)) send({ action: 'acknowledge', event: id, alike: true, seq }, about);
  }
  return (
    <>
      <CommandButton about={about} reaches={undefined} className="text-sm/4" onClick={() => setAsked(alike)}>
        <span>
          {t('Acknowledge all')} <span className="block text-xs font-medium">{name}</span>
        </span>
      </CommandButton>
      {asked && (
        <Confirm
          title={t('Acknowledge all {count, number}?', { count: alike.length })}
          consequence={t('They stay listed while they last. Whatever comes in from now on sounds again.')}
          touches={alike.map(({ lead }) => lead.name)}
          verb={t('Acknowledge')}
          about={about}
          panel={undefined}
          onConfirm={acknowledge}
          onClose={() => setAsked(undefined)}
        />
      )}
    </>
  );
}
