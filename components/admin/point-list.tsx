'use client';

import { Download } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { startDownload, urlOf } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import { usePointsOfAll } from '@/lib/client/points';
import { useStation } from '@/lib/client/station';
import { find, findable, type Findable } from '@/lib/model/find';
import { pointKey } from '@/lib/model/point';
import { isListable, wantsName } from '@/lib/model/point-list';
import { Toolbar } from '../shell/views';
import { Button } from '../ui/button';
import { Choice } from '../ui/choice';
import { Field } from '../ui/field';
import { Notice } from '../ui/notice';
import { AdminFrame } from './admin-frame';
import { ImportButton } from './point-import';
import { PointHeadings, PointRow } from './point-row';

const PAGE = 50;

export function PointList(): ReactNode {
  const t = useWords();
  const { panels, status } = useStation();
  const lists = usePointsOfAll(panels);
  const [typed, setTyped] = useState('');
  const [which, setWhich] = useState<'all' | 'unnamed'>('all');
  const [count, setCount] = useState(PAGE);
  const [editing, setEditing] = useState<string>();
  const all = useMemo(
    () => panels.flatMap((panel, n) => (lists[n] ?? []).filter(isListable).map((point) => findable(panel, point))),
    [panels, lists],
  );
  const unnamed = useMemo(() => all.filter(({ point }) => wantsName(point)), [all]);
  const among = which === 'all' ? all : unnamed;
  const found = useMemo(() => (typed.trim() ? find(among, typed) : among), [among, typed]);
  const keyOf = ({ panel, point }: Findable): string => pointKey({ panel, address: point.address });
  return (
    <AdminFrame isLoading={false}>
      <Toolbar>
        <Field
          label={t('Find a point')}
          type="search"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          className="flex-1 basis-40"
        />
        <Choice
          label={t('Points')}
          isCompact
          options={[
            { value: 'all', words: t('All: {count, number}', { count: all.length }) },
            { value: 'unnamed', words: t('Without a name: {count, number}', { count: unnamed.length }) },
          ]}
          chosen={which}
          onChoose={setWhich}
        />
        <ImportButton />
        {(['xlsx', 'csv'] as const).map((format) => (
          <Button
            key={format}
            aria-label={t('Export as {format}', { format: format.toUpperCase() })}
            disabled={status !== 'live'}
            onClick={() => startDownload(urlOf('GET /point-list', { query: { format, language: t.language } }))}
          >
            <Download aria-hidden className="size-5" />
            {format.toUpperCase()}
          </Button>
        ))}
      </Toolbar>
      {found.length === 0 ? (
        <Notice title={t('No points here')}>
          <p>{t('A point is listed once it is named or has reported. Import a list to name them all.')}</p>
        </Notice>
      ) : (
        <PointHeadings />
      )}
      <ul aria-label={t('Points')} className="divide-y">
        {found.slice(0, count).map((each) => (
          <PointRow
            key={keyOf(each)}
            panel={each.panel}
            point={each.point}
            isEditing={editing === keyOf(each)}
            onEdit={(isEditing) => setEditing(isEditing ? keyOf(each) : undefined)}
          />
        ))}
      </ul>
      {found.length > count && (
        <Button className="m-3 shrink-0" onClick={() => setCount(count + 4 * PAGE)}>
          {t('And {count, number} more', { count: found.length - count })}
        </Button>
      )}
    </AdminFrame>
  );
}
