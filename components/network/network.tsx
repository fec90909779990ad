'use client';

import { Cable, Check, CircleHelp, LoaderCircle, Server } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useContacts } from '@/lib/client/queries';
import { useStation } from '@/lib/client/station';
import { isLink, PANEL_ADDRESS, type Contact, type Panel } from '@/lib/model/panel';
import { stateWords, STATUS_WORDS } from '@/lib/words/terms';
import { PointActionButton } from '../commands/point-actions';
import { MaintenanceFrame } from '../maintenance/maintenance-frame';
import { PageLink } from '../shell/page-link';
import { buttonLook } from '../ui/button';
import { CATEGORY_COLOURS } from '../ui/category';
import { Since } from '../ui/time';

const PART_LOOKS = {
  read: [Check, 'read', 'bg-sunken'],
  reading: [LoaderCircle, 'being read', 'border-ink font-bold'],
  unread: [CircleHelp, 'not read', 'hatched border-edge bg-surface'],
} as const;

/** Each link with its gateway, and the units behind it. */
export function Network(): ReactNode {
  const { panels } = useStation();
  const { data: contacts } = useContacts();
  return (
    <MaintenanceFrame isLoading={false}>
      {panels.filter(isLink).map((link) => (
        <ul key={link.id} aria-label={link.name} className="mx-3 mt-3 divide-y rounded-xl border last:mb-3">
          {panels
            .filter((panel) => panel.link === link.id)
            .map((panel) => (
              <Member key={panel.id} panel={panel} contact={contacts?.find(({ id }) => id === panel.id)} />
            ))}
        </ul>
      ))}
    </MaintenanceFrame>
  );
}

function Member({ panel, contact }: { panel: Panel; contact: Contact | undefined }): ReactNode {
  const t = useWords();
  const { isKnown, events, status, may } = useStation();
  const known = isKnown(panel.id);
  const Icon = isLink(panel) ? Cable : Server;
  const own = events.filter(
    (event) =>
      event.panel === panel.id && event.address === PANEL_ADDRESS && event.active && event.category === 'fault',
  );
  const parts = status === 'live' ? (contact?.parts ?? []) : [];
  return (
    <li
      aria-label={panel.name}
      className={`grid items-center gap-x-4 gap-y-2 p-3 grid-cols-[1fr_auto] max-md:*:first:col-span-2 max-md:*:nth-2:col-span-2 md:grid-cols-[4fr_4fr_4fr_8.5rem] ${known ? '' : 'hatched'}`}
    >
      <div className={`flex min-w-0 items-center gap-3 ${isLink(panel) ? '' : 'pl-8'}`}>
        <Icon aria-hidden size={26} className="shrink-0 text-muted" />
        <div className="min-w-0">
          <h2 className="font-bold wrap-anywhere">{panel.name}</h2>
          <p className="text-sm text-muted">{isLink(panel) ? `${t('Link')} · ${panel.model}` : panel.model}</p>
        </div>
      </div>
      <div className="text-sm text-ink">
        <p>
          <b className={`text-base ${known ? 'text-ink' : 'rounded bg-caution px-1.5 text-night'}`}>
            {t(status === 'live' ? STATUS_WORDS[panel.status] : 'Not known')}
          </b>{' '}
          {status === 'live' && <Since at={panel.since} phrase="since {time}" />}
        </p>
        <p>
          {contact?.lastHeard ? (
            <Since at={contact.lastHeard} phrase="Last heard {age} ago" />
          ) : (
            contact && t('Not heard since the start')
          )}
        </p>
      </div>
      <div>
        <p className="mb-1 text-sm text-ink">
          {parts.length > 0 &&
            t('{read} of {all} read', {
              read: parts.filter(({ state }) => state === 'read').length,
              all: parts.length,
            })}
        </p>
        <div className="flex flex-wrap gap-1">
          {parts.map(({ name: english, state }) => {
            const name = t.nameOf(english);
            const [Mark, words, look] = PART_LOOKS[state];
            return (
              <span
                key={name}
                role="img"
                aria-label={t('{what}: {how}', { what: name, how: t(words) })}
                className={`flex items-center gap-1 rounded border px-1.5 text-sm ${look}`}
              >
                {name}
                <Mark size={14} className={state === 'reading' ? 'motion-safe:animate-spin' : ''} />
              </span>
            );
          })}
        </div>
      </div>
      <div className="grid gap-2">
        {may('operator') && (
          <PointActionButton
            panel={panel.id}
            point={{ address: PANEL_ADDRESS, name: panel.name, kind: 'panel' }}
            action="refresh"
          />
        )}
        {isLink(panel) && may('technician') && (
          <PageLink href={`/maintenance/network/monitor/?link=${panel.id}`} className={buttonLook()}>
            {t('Monitor')}
          </PageLink>
        )}
      </div>
      {own.map(({ id, category, state, detail }) => (
        <p
          key={id}
          className={`col-span-full rounded-lg border px-3 py-1.5 wrap-anywhere ${CATEGORY_COLOURS[category]}`}
        >
          <b>{stateWords(t, { state, category })}</b>
          {detail && ` · ${detail}`}
        </p>
      ))}
    </li>
  );
}
