'use client';

import type { ReactNode } from 'react';
import { queryString } from '@/lib/client/history';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { NamedPoint } from '@/lib/model/incident';
import type { Report } from '@/lib/model/report';
import { CAUSE_WORDS } from '@/lib/words/entry-words';
import { stateWords } from '@/lib/words/terms';
import { formatDateTime, formatDuration } from '@/lib/words/time';
import { usePanelName } from '../history/entry-line';
import { Bars, Figure, type Bar } from './figure';
import { COUNTED, LOOKS } from './looks';

const HOUR_MS = 3_600_000;

/** Where the trouble is. Each line leads to its entries. */
export function Rankings({ report }: { report: Report }): ReactNode {
  const t = useWords();
  const { timeZone } = useStation().session;
  const panelName = usePanelName();
  const { from, to, falseAlarms, frequent, chattering, floods, longOpen, switchedOff } = report;
  const counted = (count: number, look = LOOKS.plain): Pick<Bar, 'parts' | 'words'> => ({
    parts: [[count, look]],
    words: count.toLocaleString(t.locale),
  });
  const hours = (ms: number): string =>
    t('{hours} h', {
      hours: (ms / HOUR_MS).toLocaleString(t.locale, { minimumFractionDigits: 1, maximumFractionDigits: 1 }),
    });
  const at = ({ panel, address, name }: NamedPoint, more?: string): Pick<Bar, 'label' | 'besides' | 'href'> => ({
    label: t.nameOf(name),
    besides: [panelName(panel), more].filter((each) => each && each !== t.nameOf(name)).join(' · '),
    href: `/history/?${queryString({ panel, address, from, to })}`,
  });
  return (
    <>
      <Figure title={t('False alarms by cause')}>
        <Bars
          bars={falseAlarms.byCause.map(({ cause, count }) => ({ label: t(CAUSE_WORDS[cause]), ...counted(count) }))}
        />
      </Figure>
      <Figure title={t('False alarms by point')}>
        <Bars
          total={falseAlarms.byPoint.total}
          bars={falseAlarms.byPoint.items.map((item) => ({ ...at(item), ...counted(item.count) }))}
        />
      </Figure>
      <Figure title={t('The ten most frequent points')} note={t('Alarms, pre-alarms and faults')}>
        <Bars
          bars={frequent.map((item) => ({
            ...at(item),
            ...counted(item.count),
            parts: COUNTED.map((each) => [item[each], LOOKS[each]]),
          }))}
        />
      </Figure>
      <Figure title={t('Chattering points')} note={t('Raised 3 times within 60 s')}>
        <Bars
          total={chattering.total}
          bars={chattering.items.map((item) => ({
            ...at(item, t('{bursts, plural, one {# burst} other {# bursts}}', { bursts: item.bursts })),
            ...counted(item.count),
          }))}
        />
      </Figure>
      <Figure title={t('Floods')} note={t('More than 10 alarms and faults within 10 minutes')}>
        <Bars
          total={floods.total}
          bars={floods.items.map((flood) => ({
            label: formatDateTime(t, flood.from, timeZone),
            besides: formatDuration(t, Date.parse(flood.to) - Date.parse(flood.from)),
            href: `/history/?${queryString({ kind: 'raised', from: flood.from, to: new Date(Date.parse(flood.to) + 1).toISOString() })}`,
            ...counted(flood.count),
          }))}
        />
      </Figure>
      <Figure title={t('Open for over 24 hours')}>
        <Bars
          total={longOpen.total}
          bars={longOpen.items.map((item) => ({
            ...at(item, `${stateWords(t, item)}${item.closedAt ? '' : ` · ${t('still open')}`}`),
            href: `/history/?${queryString({ event: item.event })}`,
            parts: [[item.openMs, LOOKS.plain]],
            words: formatDuration(t, item.openMs),
          }))}
        />
      </Figure>
      <Figure
        title={t('Hours switched off')}
        note={switchedOff.total > 0 ? t('{time} in all', { time: hours(switchedOff.totalMs) }) : undefined}
      >
        <Bars
          total={switchedOff.total}
          bars={switchedOff.items.map((item) => ({
            ...at(item, `${item.times} ×`),
            parts: [[item.offMs, LOOKS.fault]],
            words: item.offMs < HOUR_MS ? formatDuration(t, item.offMs) : hours(item.offMs),
          }))}
        />
      </Figure>
    </>
  );
}
