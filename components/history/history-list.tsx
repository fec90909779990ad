'use client';

import { Fragment, useState, type ReactNode } from 'react';
import { useHistory } from '@/lib/client/queries';
import { useStation } from '@/lib/client/station';
import { formatTime } from '@/lib/client/time';
import type { Entry } from '@/lib/model/entry';
import { hasRole } from '@/lib/model/role';
import { Button } from '../ui/button';
import { CATEGORY_COLOURS, CategoryIcon } from '../ui/category';
import { CONTROL, Problem } from '../ui/field';
import { entryWords } from './entry-words';

export function HistoryList(): ReactNode {
  const { panels, session } = useStation();
  const [panel, setPanel] = useState('');
  const [telegrams, setTelegrams] = useState(false);
  const history = useHistory({ panel, routine: telegrams, limit: 100 });
  const entries = history.data?.pages.flatMap((page) => page.entries) ?? [];
  const dayOf = (entry: Entry | undefined): string | undefined =>
    entry && formatTime(entry.at, session.timeZone, 'day');

  return (
    <div className="flex min-w-0 flex-1 flex-col bg-white">
      <div className="flex items-center gap-4 border-b border-slate-300 bg-slate-100 px-3 py-2">
        <select
          aria-label="Panel"
          className={`${CONTROL} max-w-64`}
          value={panel}
          onChange={(event) => setPanel(event.target.value)}
        >
          <option value="">All panels</option>
          {panels.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
        {hasRole(session.identity.role, 'technician') && (
          <label className="flex min-h-12 items-center gap-2">
            <input
              type="checkbox"
              className="size-5"
              checked={telegrams}
              onChange={(event) => setTelegrams(event.target.checked)}
            />
            Show every telegram
          </label>
        )}
        <p className="flex-1 text-right text-sm text-slate-600">Time zone: {session.timeZone}</p>
      </div>
      <div className="overflow-y-auto">
        <Problem error={history.failureReason} />
        <table aria-label="History" className="w-full text-left">
          <thead className="sr-only">
            <tr>
              {['Time', 'What', 'Where', 'Who', ...(telegrams ? ['Telegram'] : [])].map((title) => (
                <th key={title}>{title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {entries.map((entry, index) => (
              <Fragment key={entry.id}>
                {dayOf(entry) !== dayOf(entries[index - 1]) && (
                  <tr>
                    <th
                      colSpan={5}
                      className="border-b border-slate-200 px-3 pt-3 pb-1 text-sm font-semibold text-slate-600"
                    >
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
            Show older entries
          </Button>
        )}
      </div>
    </div>
  );
}

function EntryRow({ entry, withTelegram }: { entry: Entry; withTelegram: boolean }): ReactNode {
  const { session, panel } = useStation();
  const { at, kind, category, name, text, user, raw } = entry;
  const panelName = kind === 'station' ? undefined : (panel(entry.panel ?? '')?.name ?? entry.panel);
  const isRaised = kind === 'raised' && category !== null;
  return (
    <tr className="border-b border-slate-200 *:px-3 *:py-1.5">
      <td className="w-24 text-slate-600 tabular-nums">{formatTime(at, session.timeZone)}</td>
      <td className="w-[38%]">
        <div className="flex items-center gap-2">
          <span
            className={`grid size-7 shrink-0 place-items-center rounded-md ${isRaised ? `border ${CATEGORY_COLOURS[category]}` : 'text-slate-400'}`}
          >
            {category && <CategoryIcon category={category} size={17} />}
          </span>
          <p className={`wrap-anywhere ${isRaised ? 'font-bold' : ''}`}>
            {entryWords(entry)}
            {text && text !== entryWords(entry) && (
              <span className="block text-sm font-normal text-slate-600">{text}</span>
            )}
          </p>
        </div>
      </td>
      <td className="wrap-anywhere">
        {name}{' '}
        {panelName !== name && <span className="ml-1 text-sm whitespace-nowrap text-slate-600">{panelName}</span>}
      </td>
      <td className="text-sm whitespace-nowrap text-slate-700">{user}</td>
      {withTelegram && <td className="font-mono text-sm">{raw}</td>}
    </tr>
  );
}
