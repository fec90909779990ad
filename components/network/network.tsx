'use client';

import { Cable, Check, CircleHelp, LoaderCircle, Server } from 'lucide-react';
import type { ReactNode } from 'react';
import { useContacts } from '@/lib/client/queries';
import { useStation } from '@/lib/client/station';
import { isLink, PANEL_ADDRESS, type Contact, type Panel } from '@/lib/model/panel';
import { hasRole } from '@/lib/model/role';
import { PointActionButton } from '../commands/point-actions';
import { CATEGORY_COLOURS } from '../ui/category';
import { Age, Moment } from '../ui/time';
import { stateWords, STATUS_WORDS } from '../words';

const PART_LOOKS = {
  read: [Check, 'read', 'border-slate-300 bg-slate-100'],
  reading: [LoaderCircle, 'being read', 'border-slate-900 bg-white font-bold'],
  unread: [CircleHelp, 'not read', 'hatched border-slate-400 bg-white'],
} as const;

/** Each link with its gateway, and the units behind it. */
export function Network(): ReactNode {
  const { panels } = useStation();
  const { data: contacts } = useContacts();
  return (
    <div className="flex min-w-0 flex-1 flex-col gap-3 overflow-y-auto p-3">
      {panels.filter(isLink).map((link) => (
        <ul
          key={link.id}
          aria-label={link.name}
          className="divide-y divide-slate-200 rounded-xl border border-slate-300 bg-white"
        >
          {panels
            .filter((panel) => panel.link === link.id)
            .map((panel) => (
              <Member key={panel.id} panel={panel} contact={contacts?.find(({ id }) => id === panel.id)} />
            ))}
        </ul>
      ))}
    </div>
  );
}

function Member({ panel, contact }: { panel: Panel; contact: Contact | undefined }): ReactNode {
  const { isKnown, events, status, session } = useStation();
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
      className={`grid items-center gap-x-4 gap-y-2 p-3 md:grid-cols-[1fr_13rem_16rem_7rem] ${known ? '' : 'hatched'}`}
    >
      <div className={`flex min-w-0 items-center gap-3 ${isLink(panel) ? '' : 'pl-8'}`}>
        <Icon aria-hidden size={26} className="shrink-0 text-slate-500" />
        <div className="min-w-0">
          <h2 className="font-bold wrap-anywhere">{panel.name}</h2>
          <p className="text-sm text-slate-600">{isLink(panel) ? `Link · ${panel.model}` : panel.model}</p>
        </div>
      </div>
      <div className="text-sm text-slate-700">
        <p>
          <b className={`text-base text-slate-900 ${known ? '' : 'rounded bg-caution px-1.5'}`}>
            {status === 'live' ? STATUS_WORDS[panel.status] : 'Not known'}
          </b>{' '}
          {status === 'live' && (
            <>
              since <Moment at={panel.since} />
            </>
          )}
        </p>
        <p>
          {contact?.lastHeard ? (
            <>
              Last heard <Age since={contact.lastHeard} /> ago
            </>
          ) : (
            'Not heard since the start'
          )}
        </p>
      </div>
      <div>
        <p className="mb-1 text-sm text-slate-700">
          {parts.length > 0 && `${parts.filter(({ state }) => state === 'read').length} of ${parts.length} read`}
        </p>
        <div className="flex flex-wrap gap-1">
          {parts.map(({ name, state }) => {
            const [Mark, words, look] = PART_LOOKS[state];
            return (
              <span
                key={name}
                role="img"
                aria-label={`${name}: ${words}`}
                className={`flex items-center gap-1 rounded border px-1.5 text-sm ${look}`}
              >
                {name}
                <Mark size={14} className={state === 'reading' ? 'motion-safe:animate-spin' : ''} />
              </span>
            );
          })}
        </div>
      </div>
      {hasRole(session.identity.role, 'operator') && (
        <PointActionButton
          panel={panel.id}
          point={{ address: PANEL_ADDRESS, name: panel.name, kind: 'panel' }}
          action="refresh"
        />
      )}
      {own.map(({ id, category, state, detail }) => (
        <p
          key={id}
          className={`col-span-full rounded-lg border px-3 py-1.5 wrap-anywhere ${CATEGORY_COLOURS[category]}`}
        >
          <b>{stateWords(state)}</b>
          {detail && ` · ${detail}`}
        </p>
      ))}
    </li>
  );
}
