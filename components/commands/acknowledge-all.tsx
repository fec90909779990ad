'use client';

import { useMemo, useState, type ReactNode } from 'react';
import { useCommands, type About } from '@/lib/client/commands';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { CATEGORIES } from '@/lib/model/category';
import { floodOf, standInsFor } from '@/lib/model/flood';
import { countOf, type Row } from '@/lib/model/rows';
import { CATEGORY_WORDS } from '@/lib/words/terms';
import { CommandButton } from './command-button';
import { Confirm } from './confirm';

/** `first` is the first row of the list that is not acknowledged. */
export function AcknowledgeAll({ first }: { first: Row | undefined }): ReactNode {
  const t = useWords();
  const { may, rows } = useStation();
  const { send, fail } = useCommands();
  const [asked, setAsked] = useState<Row[]>();
  const category = first?.lead.category;
  const waiting = useMemo(() => (category ? floodOf(rows, category) : []), [rows, category]);
  const flood = asked ?? waiting;
  if (!may('operator') || flood.length < 2) return null;

  const name = CATEGORIES.flatMap((each) => {
    const { total } = countOf(flood, each);
    return total > 0 ? `${total.toLocaleString(t.locale)} × ${t(CATEGORY_WORDS[each])}` : [];
  }).join(', ');
  const about: About = { button: `acknowledge all ${flood[0]?.lead.category}`, action: 'acknowledge', name };
  function acknowledge({ seq }: { seq: number }): void {
    const events = standInsFor(flood, rows);
    if (!events) return fail(about, t('More has come in that the panel would acknowledge too. Look again.'));
    for (const { id } of events) send({ action: 'acknowledge', event: id, alike: true, seq }, about);
  }
  return (
    <>
      <CommandButton about={about} className="text-sm/4" onClick={() => setAsked(waiting)}>
        <span>
          {t('Acknowledge all')} <span className="block text-xs font-medium">{name}</span>
        </span>
      </CommandButton>
      {asked && (
        <Confirm
          title={t('Acknowledge all {count, number}?', { count: flood.length })}
          consequence={t('They stay listed while they last. Whatever comes in from now on sounds again.')}
          touches={flood.map(({ lead }) => lead.name)}
          verb={t('Acknowledge')}
          about={about}
          onConfirm={acknowledge}
          onClose={() => setAsked(undefined)}
        />
      )}
    </>
  );
}
