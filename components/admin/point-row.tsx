'use client';

import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ask } from '@/lib/client/api';
import { useDraft } from '@/lib/client/drafts';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { pointKey, type Point } from '@/lib/model/point';
import { LISTED_FIELDS, listingOf, POINT_LIST_LIMITS, type ListedField, type Listing } from '@/lib/model/point-list';
import type { Phrase } from '@/lib/words/words';
import { Button } from '../ui/button';
import { Field, Problem } from '../ui/field';

export const FIELD_WORDS: Record<ListedField, Phrase> = {
  name: 'column|Name',
  location: 'point|Location',
  kind: 'point|Kind',
  zone: 'point|Zone',
};
/** A job may wait behind a large import. */
export const POINT_LIST_MS = 180_000;
const COLUMNS = 'grid w-full grid-cols-[7rem_1fr] gap-x-3 px-3 md:grid-cols-[3fr_5fr_4fr_3fr_2fr] *:min-w-0';

export function PointHeadings(): ReactNode {
  const t = useWords();
  return (
    <div aria-hidden className={`${COLUMNS} caption border-b py-1.5 max-md:hidden`}>
      <span>{t('column|Address')}</span>
      {LISTED_FIELDS.map((field) => (
        <span key={field}>{t(FIELD_WORDS[field])}</span>
      ))}
    </div>
  );
}

interface Props {
  panel: string;
  point: Point;
  isEditing: boolean;
  onEdit: (isEditing: boolean) => void;
}

export function PointRow({ panel, point, isEditing, onEdit }: Props): ReactNode {
  const t = useWords();
  const { name, location, kind, zone } = listingOf(point);
  const place = (
    <span className="row-span-4 md:row-span-1">
      <b className="block font-semibold tabular-nums">{point.address}</b>
      <span className="block truncate text-sm text-muted">{useStation().panel(panel)?.name}</span>
    </span>
  );
  return (
    <li className={isEditing ? 'bg-chosen-soft' : ''}>
      {isEditing ? (
        <Editor panel={panel} point={point} place={place} onDone={() => onEdit(false)} />
      ) : (
        <button
          type="button"
          onClick={() => onEdit(true)}
          className={`${COLUMNS} min-h-12 items-center py-1.5 text-left wrap-anywhere active:bg-sunken`}
        >
          {place}
          <span className={name ? 'font-semibold' : 'text-muted italic'}>{name || t('No name')}</span>
          <span>{location}</span>
          <span>{kind}</span>
          <span className="tabular-nums">{zone}</span>
        </button>
      )}
    </li>
  );
}

function Editor({
  panel,
  point,
  place,
  onDone,
}: Pick<Props, 'panel' | 'point'> & { place: ReactNode; onDone: () => void }): ReactNode {
  const t = useWords();
  const { typed, change, discard } = useDraft<Listing>(`point ${pointKey({ panel, address: point.address })}`);
  const stored = listingOf(point);
  function close(): void {
    discard();
    onDone();
  }
  // Only what this person changed, so that a colleague's change, or a name from the panel or the site file, stays.
  const changed = LISTED_FIELDS.filter((field) => (typed[field] ?? stored[field]) !== stored[field]);
  const save = useMutation({
    mutationFn() {
      const body = Object.fromEntries(changed.map((field) => [field, typed[field]]));
      return ask('PATCH /panels/:panel/points/:address', {
        params: { panel, address: point.address },
        body,
        timeoutMs: POINT_LIST_MS,
      });
    },
    onSuccess: close,
  });
  return (
    <form
      className={`${COLUMNS} items-end gap-y-2 py-2`}
      onSubmit={(event) => {
        event.preventDefault();
        save.mutate();
      }}
    >
      {place}
      {LISTED_FIELDS.map((field) => (
        <Field
          key={field}
          label={t(FIELD_WORDS[field])}
          value={typed[field] ?? stored[field]}
          onChange={({ target }) => change({ [field]: target.value })}
          maxLength={POINT_LIST_LIMITS.textLength}
          autoFocus={field === 'name'}
          autoComplete="off"
          className="text-ink! *:w-full"
        />
      ))}
      <Problem error={save.error} className="col-span-full" />
      <div className="col-span-full flex justify-end gap-2">
        <Button onClick={close}>{t('Cancel')}</Button>
        <Button type="submit" look="stressed" disabled={save.isPending}>
          {t('Save')}
        </Button>
      </div>
    </form>
  );
}
