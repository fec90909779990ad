'use client';

import { CircleCheck, CircleHelp } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { isLink, type Indication } from '@/lib/model/panel';
import { countOf } from '@/lib/model/rows';
import type { Phrase } from '@/lib/words/words';
import { Since } from '../ui/time';

/** The strip while nothing waits. A plain "No alarms" needs every panel's word. */
export function NoAlarm(): ReactNode {
  const t = useWords();
  const { status, lostAt, isComplete, rows, panels } = useStation();
  const marked = (indication: Indication, phrase: Phrase): string[] =>
    panels
      .filter((panel) => !isLink(panel) && panel.indications.includes(indication))
      .map(({ name }) => t(phrase, { name }));
  const doubts = [
    ...marked('out-of-scan', '{name} is out of scan'),
    ...marked('unsupervised', '{name} is unsupervised'),
  ];
  const faults = countOf(rows, 'fault').total;
  const off = countOf(rows, 'disabled').total + countOf(rows, 'test').total;
  const remarks = [
    ...doubts,
    faults > 0 && t('{faults, plural, one {# fault stands} other {# faults stand}}', { faults }),
    off > 0 && t('{off, number} off or in test', { off }),
  ].filter(Boolean);
  const Icon = isComplete && doubts.length === 0 ? CircleCheck : CircleHelp;
  return (
    <div className={`flex items-center gap-4 border-b bg-sunken px-4 ${isComplete ? '' : 'hatched'}`}>
      <Icon aria-hidden strokeWidth={1.5} className="size-11 shrink-0 text-muted" />
      <div className="min-w-0">
        <p className="text-2xl font-semibold">
          {t(!isComplete ? 'Alarms not known' : doubts.length > 0 ? 'No alarms reported' : 'No alarms')}
        </p>
        <p className="line-clamp-2 text-muted">
          {lostAt !== null ? (
            <Since at={lostAt} phrase="This screen has not been live since {time}." />
          ) : status === 'connecting' ? (
            t('Connecting to the station …')
          ) : isComplete ? (
            remarks.join(' · ') || t('Every panel is reporting.')
          ) : (
            t('Not every panel is reporting.')
          )}
        </p>
      </div>
    </div>
  );
}
