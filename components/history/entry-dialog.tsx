'use client';

import type { ReactNode } from 'react';
import { queryString } from '@/lib/client/history';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { isAlarm } from '@/lib/model/category';
import type { Entry } from '@/lib/model/entry';
import { formatDateTime } from '@/lib/words/time';
import { PageLink, type Href } from '../shell/page-link';
import { buttonLook } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Facts } from '../ui/facts';
import { EntryLine, usePanelName } from './entry-line';

export function EntryDialog({
  entry,
  incident,
  onClose,
}: {
  entry: Entry;
  incident?: string;
  onClose: () => void;
}): ReactNode {
  const t = useWords();
  const { timeZone } = useStation().session;
  const panelName = usePanelName()(entry.panel);
  const { id, at, panel, address, event, category, raw, panelTime, details } = entry;
  const link = (words: string, href: Href): ReactNode => (
    <PageLink href={href} onClick={onClose} className={`${buttonLook()} text-center text-sm/4`}>
      {words}
    </PageLink>
  );
  const ofIncident = details?.incident ? { id: details.incident } : event && category && isAlarm(category) && { event };
  const buttons = (
    <>
      {!incident && ofIncident && link(t('Its incident'), `/history/incidents/?${queryString(ofIncident)}`)}
      {link(t('The board then'), `/history/board/?${queryString({ entry: id, incident })}`)}
      {address && link(t('All of this point'), `/history/?${queryString({ panel, address })}`)}
    </>
  );
  return (
    <Dialog title={t('Entry {id}', { id })} onClose={onClose} buttons={buttons}>
      <EntryLine entry={entry} panelName={panelName} />
      <Facts
        facts={[
          [t('Time'), formatDateTime(t, at, timeZone)],
          [t('By the panel’s clock'), raw && (panelTime?.replace('T', ' ') ?? t('Not in this message'))],
          [t('Where'), [panelName, address].filter(Boolean).join(' · ')],
          [t('Who'), entry.user],
          [t('Telegram'), raw && <code key="raw">{raw}</code>],
        ]}
      />
    </Dialog>
  );
}
