'use client';

import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { usePointsAt, usePointsOfAll } from '@/lib/client/points';
import { useStation } from '@/lib/client/station';
import { asAddress, find, findable, type Findable } from '@/lib/model/find';
import { pointKey } from '@/lib/model/point';
import { foremost, QUIET, statesOf } from '@/lib/model/point-state';
import { Where } from '../events/where';
import { pointWords } from '../process-image/state-words';
import { useFocus } from '../shell/focus';
import { CategoryTag } from '../ui/category';
import { Dialog } from '../ui/dialog';
import { Field } from '../ui/field';

const SHOWN = 30;

type Found = Pick<Findable, 'panel' | 'point'>;

export function FindDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useWords();
  const { choose } = useFocus();
  const [typed, setTyped] = useState('');
  const found = useFound(typed);
  const shown = useDeferredValue(found).slice(0, SHOWN);
  function open({ panel, point: { address } }: Found): void {
    choose({ panel, address });
    onClose();
  }
  return (
    <Dialog title={t('Find a point')} onClose={onClose}>
      <form
        role="search"
        className="sticky top-0 bg-surface pb-1"
        onSubmit={(event) => {
          event.preventDefault();
          if (found[0]) open(found[0]);
        }}
      >
        <Field
          label={t('Name or address, such as W.A1.24')}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
          maxLength={120}
          autoFocus
          autoComplete="off"
          autoCorrect="off"
          enterKeyHint="search"
        />
        <p aria-live="polite" className="h-6 pt-1 text-sm text-muted">
          {typed.trim() &&
            t('{count, plural, =0 {Nothing found} one {# point} other {# points}}', { count: found.length })}
          {found.length > SHOWN && ` · ${t('Type more to see the others')}`}
        </p>
      </form>
      <ul className="-mx-2 -mt-4 divide-y">
        {shown.map((each) => (
          <li key={pointKey({ panel: each.panel, address: each.point.address })}>
            <Result {...each} onOpen={() => open(each)} />
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

function useFound(typed: string): Found[] {
  const { panels } = useStation();
  const lists = usePointsOfAll(panels);
  const index = useMemo(
    () => panels.flatMap((panel, n) => lists[n]?.map((point) => findable(panel, point)) ?? []),
    [panels, lists],
  );
  const addressed = usePointsAt(asAddress(typed));
  return useMemo(() => {
    const listed = find(index, typed);
    const unlisted = (addressed ?? [])
      .filter(({ panel, address }) => !listed.some((each) => each.panel === panel && each.point.address === address))
      .map((point) => ({ panel: point.panel, point }));
    // A whole address means that point, while a bare number is more likely a zone's.
    return typed.includes('.') && listed[0]?.point.address !== asAddress(typed)
      ? [...unlisted, ...listed]
      : [...listed, ...unlisted];
  }, [index, typed, addressed]);
}

function Result({ panel, point, onOpen }: Found & { onOpen: () => void }): ReactNode {
  const t = useWords();
  const { events, isKnown } = useStation();
  const { address, name } = point;
  const own = events.filter((event) => event.address === address || event.ancestors.includes(address));
  const state = statesOf(own, panel).get(address) ?? QUIET;
  const event = foremost(state);
  return (
    <button
      type="button"
      onClick={onOpen}
      className={`flex min-h-14 w-full items-center gap-3 px-2 py-1 text-left ${isKnown(panel) ? '' : 'hatched'}`}
    >
      <span className="flex min-w-0 flex-1 flex-col wrap-anywhere">
        <span className="font-semibold">{name}</span>
        <span className="text-sm text-muted">
          <Where event={{ panel, ...point }} after=" · " />
          {address}
        </span>
      </span>
      {event && <CategoryTag category={event.category}>{pointWords(t, point, state, true, {})}</CategoryTag>}
    </button>
  );
}
