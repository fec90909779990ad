'use client';

import type { ReactNode } from 'react';
import { useRead } from '@/lib/client/history';
import { useWords } from '@/lib/client/language';
import { usePointsOfAll } from '@/lib/client/points';
import { useStation } from '@/lib/client/station';
import { KIND_WORDS } from '@/lib/words/entry-words';
import { CATEGORY_WORDS } from '@/lib/words/terms';
import { optionsOf, Select } from '../ui/select';
import { Toolbar } from '../shell/views';
import { PanelSelect } from './panel-select';
import { TimeField } from './time-field';
import { useUrlQuery } from './url-query';

const WIDTH = 'flex-1 basis-36';

export function Filters(): ReactNode {
  const t = useWords();
  const [query, change] = useUrlQuery();
  const { panels, session } = useStation();
  const [points = []] = usePointsOfAll(panels.filter(({ id }) => id === query.panel));
  const users = useRead('GET /history/users', {}).data?.users ?? [];
  const select = (key: string, label: string, options: [string, string][], disabled = false): ReactNode => (
    <Select
      className={WIDTH}
      label={label}
      options={[['', t('Any')], ...options]}
      disabled={disabled}
      value={query[key]}
      onChange={(value) => change({ [key]: value })}
    />
  );
  return (
    <Toolbar>
      <PanelSelect className={WIDTH} value={query.panel} onChange={(panel) => change({ panel, address: undefined })} />
      {select(
        'address',
        t('Point'),
        points.map(({ address, name }) => [address, `${name} (${address})`]),
        !query.panel && !query.address,
      )}
      {select('category', t('Category'), optionsOf(t, CATEGORY_WORDS))}
      {select('kind', t('Kind'), optionsOf(t, KIND_WORDS))}
      {select(
        'user',
        t('User'),
        users.map((user) => [user, user]),
      )}
      {query.event && select('event', t('Event'), [])}
      <div className="flex w-full flex-wrap items-end gap-x-4 gap-y-2">
        <TimeField label={t('From')} value={query.from} onChange={(from) => change({ from })} />
        <TimeField label={t('Up to')} value={query.to} onChange={(to) => change({ to })} />
        <label className="flex min-h-12 items-center gap-2">
          <input
            type="checkbox"
            className="size-5"
            checked={query.routine === 'true'}
            onChange={(event) => change({ routine: event.target.checked ? 'true' : undefined })}
          />
          {t('Show every telegram')}
        </label>
        <p className="flex-1 self-center text-right text-sm whitespace-nowrap text-muted">
          {t('Time zone: {zone}', { zone: session.timeZone })}
        </p>
      </div>
    </Toolbar>
  );
}
