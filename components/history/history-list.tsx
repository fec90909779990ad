'use client';

import { Fragment, useState, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useHistory } from '@/lib/client/queries';
import { useStation } from '@/lib/client/station';

import type { Entry } from '@/lib/model/entry';
import { entryRemark, entryWords } from '@/lib/words/entry-words';
import { formatTime } from '@/lib/words/time';
import { Button } from '../ui/button';
import { CATEGORY_COLOURS, CategoryIcon } from '../ui/category';
import { CONTROL, Problem } from '../ui/field';

export function HistoryList(): ReactNode {
  const t = useWords();
  const { panels, session, may } = useStation();
  const [panel, setPanel] = useState('');
  const [telegrams, setTelegrams] = useState(false);
  const history = useHistory({ panel, routine: telegrams, limit: 100 });
  const entries = history.data?.pages.flatMap((page) => page.entries) ?? [];
  const dayOf = (entry: Entry | undefined): string | undefined =>
    entry && formatTime(t, entry.at, session.timeZone, 'day');

  return (
    <div className="flex min-h-0 min-w-0 flex-1 flex-col bg-surface">
      <div className="flex items-center gap-4 border-b bg-sunken px-3 py-2">
        <select
          aria-label={t('Panel')}
          className={`${CONTROL} max-w-64`}
          value={panel}
          onChange={(event) => setPanel(event.target.value)}
        >
          <option value="">{t('All panels')}</option>
          {panels.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
        {may('technician') && (
          <label className="flex min-h-12 items-center gap-2">
            <input
              type="checkbox"
              className="size-5"
              checked={telegrams}
              onChange={(event) => setTelegrams(event.target.checked)}
            />
            {t('Show every telegram')}
          </label>
        )}
        <p className="flex-1 text-right text-sm text-muted">{t('Time zone: {zone}', { zone: session.timeZone })}</p>
      </div>
      <div tabIndex={0} className="overflow-y-auto">
        <Problem error={history.failureReason} />
        <table aria-label={t('History')} className="w-full text-left">
          <thead className="sr-only">
            <tr>
              {[t('Time'), t('What'), t('Where'), t('Who'), ...(telegrams ? [t('Telegram')] : [])].map((title) => (
                <th key={title}>{title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {entries.map((entry, index) => (
              <Fragment key={entry.id}>
                {dayOf(entry) !== dayOf(entries[index - 1]) && (
                  <tr>
                    <th colSpan={5} className="border-b px-3 pt-3 pb-1 text-sm font-semibold text-muted">
                      {dayOf(entry)}
                    </th>
                  </tr>
                )}
                <EntryRow entry={entry} withTelegram={telegrams} />
              </Fragment>
            ))}
          </tbody>
        </table>
        {history.hasNextPage && (
          <Button className="m-3" disabled={history.isFetchingNextPage} onClick={() => void history.fetchNextPage()}>
            {t('Show older entries')}
          </Button>
        )}
      </div>
    </div>
  );
}

function EntryRow({ entry, withTelegram }: { entry: Entry; withTelegram: boolean }): ReactNode {
  const t = useWords();
  const { session, panel } = useStation();
  const { at, kind, category, user, raw } = entry;
  const name = entry.name && t.place(entry.name);
  const panelName = kind === 'station' ? undefined : (panel(entry.panel ?? '')?.name ?? entry.panel);
  const isRaised = kind === 'raised' && category !== null;
  return (
    <tr className="border-b *:px-3 *:py-1.5">
      <td className="w-24 text-muted tabular-nums">{formatTime(t, at, session.timeZone)}</td>
      <td className="w-[38%]">
        <div className="flex items-center gap-2">
          <span
            className={`grid size-7 shrink-0 place-items-center rounded-md ${isRaised ? `border ${CATEGORY_COLOURS[category]}` : 'text-muted'}`}
          >
            {category && <CategoryIcon category={category} />}
          </span>
          <p className={`wrap-anywhere ${isRaised ? 'font-bold' : ''}`}>
            {entryWords(t, entry)}
            <span className="block text-sm font-normal text-muted">{entryRemark(t, entry)}</span>
          </p>
        </div>
      </td>
      <td className="wrap-anywhere">
        {name} {panelName !== name && <span className="ml-1 text-sm whitespace-nowrap text-muted">{panelName}</span>}
      </td>
      <td className="text-sm whitespace-nowrap text-ink">{user}</td>
      {withTelegram && <td className="font-mono text-sm">{raw}</td>}
    </tr>
  );
}
