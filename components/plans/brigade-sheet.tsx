'use client';

import { Printer } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { usePlans, useProcedures } from '@/lib/client/topics';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { isLink } from '@/lib/model/panel';
import { headline, stateWords } from '@/lib/words/terms';
import { formatDateTime } from '@/lib/words/time';
import { Where } from '../events/where';
import { PrintButton, PrintHead } from '../history/print';
import { procedureOf } from '../procedures/procedure-of';
import { Toolbar } from '../shell/views';
import { buttonLook } from '../ui/button';
import { Marks } from './marks';
import { Picture, titleOf } from './picture';
import { useDetections, usePointFinder } from './point-finder';

/** A flood would be a book. The brigade needs the first ones. */
const SHOWN = { detections: 20, plans: 4 };

/** In a new tab, like all printing. */
export function BrigadeButton({ className = '' }: { className?: string }): ReactNode {
  return (
    <a href="/plans/brigade/?print=1" target="_blank" rel="noopener" className={`${buttonLook()} ${className}`}>
      <Printer aria-hidden className="size-5" />
      {useWords()('Print for the fire brigade')}
    </a>
  );
}

export function BrigadeSheet(): ReactNode {
  const t = useWords();
  const { session, panels, isKnown } = useStation();
  const [planQuery, procedures, finder, detections] = [usePlans(), useProcedures(), usePointFinder(), useDetections()];
  const [loaded, setLoaded] = useState<string[]>([]);
  const plans = [...new Set(detections.flatMap(({ found }) => found?.plan ?? []))].slice(0, SHOWN.plans);
  const applying = [...new Set(detections.flatMap(({ row }) => procedureOf(row, procedures.data ?? [], finder) ?? []))];
  const hazards = [...new Set(applying.flatMap((procedure) => procedure.hazards || []))];
  const phones = new Set(
    applying.flatMap((procedure) => procedure.phones.map(({ name, number }) => `${name} ${number}`)),
  );
  const unknown = panels.filter((panel) => !isLink(panel) && !isKnown(panel.id)).map(({ name }) => name);
  const isFetched = [planQuery, procedures].every(({ isPending, failureCount }) => !isPending || failureCount > 0);
  const isReady = isFetched && plans.every(({ id }) => loaded.includes(id));
  const title = t('For the fire brigade');
  return (
    <div data-prints aria-busy={!isReady} className="min-w-0 flex-1 overflow-y-auto bg-surface">
      <Toolbar>
        <h2 className="flex-1 self-center text-lg font-bold">{title}</h2>
        <PrintButton isReady={isReady} />
      </Toolbar>
      <PrintHead title={title} />
      <div className="flex flex-col gap-3 p-3">
        {detections.length === 0 && <p className="font-semibold">{t('No alarms reported')}</p>}
        <ol aria-label={t('Order of detection')} className="divide-y">
          {detections.slice(0, SHOWN.detections).map(({ number, source, row: { lead }, found }) => (
            <li key={source.id} className="flex break-inside-avoid gap-3 py-1.5 wrap-anywhere">
              <b className="grid size-9 shrink-0 place-items-center rounded-full bg-alarm text-lg text-white">
                {number}
              </b>
              <div>
                <p className="text-xl/6 font-bold">
                  <span className="uppercase">{t(headline(lead))}</span> {source.name}
                </p>
                <p>
                  <Where event={source} after=" · " />
                  {found ? titleOf(found.plan) : t('On no plan')}
                </p>
                <p>
                  {formatDateTime(t, source.raisedAt, session.timeZone)} · {stateWords(t, lead)}
                  {lead.detail && ` · ${lead.detail}`}
                  {!lead.active && ` · ${t('Ended')}`}
                </p>
              </div>
            </li>
          ))}
        </ol>
        {detections.length > SHOWN.detections && (
          <b>{t('And {count, number} more', { count: detections.length - SHOWN.detections })}</b>
        )}
        {unknown.length > 0 && <b>{t('{what}: {how}', { what: t('Not known'), how: unknown.join(', ') })}</b>}
        <section className="break-inside-avoid rounded-lg border-2 border-ink p-3 wrap-anywhere">
          <h3 className="caption">{t('Hazards')}</h3>
          <p className="text-lg font-bold whitespace-pre-line">
            {hazards.join('\n') || t(procedures.data ? 'None are on record.' : 'Not known')}
          </p>
          <p>{[...phones].join(' · ')}</p>
        </section>
        {plans.map((plan) => (
          <figure key={plan.id} className="break-inside-avoid">
            <figcaption className="font-bold">{titleOf(plan)}</figcaption>
            <Picture
              plan={plan}
              className="relative overflow-clip border"
              style={{ width: `min(100%, ${200 / plan.ratio}mm)` }}
              onLoad={() => setLoaded((all) => [...all, plan.id])}
            >
              <Marks plan={plan} />
            </Picture>
          </figure>
        ))}
      </div>
    </div>
  );
}
