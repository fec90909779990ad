'use client';

import { useMutation, useQueryClient } from '@tanstack/react-query';
import { Phone, Square, SquareCheckBig, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { ask } from '@/lib/client/api';
import { useProcedures, useTicks } from '@/lib/client/topics';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { Row } from '@/lib/model/rows';
import { usePointFinder } from '../plans/point-finder';
import { Button, buttonLook } from '../ui/button';
import { Problem } from '../ui/field';
import { Moment } from '../ui/time';
import { procedureOf } from './procedure-of';

/** The procedure that applies to an open event. */
export function Steps({ row }: { row: Row }): ReactNode {
  const t = useWords();
  const { may, status } = useStation();
  const queries = useQueryClient();
  const { lead } = row;
  const procedure = procedureOf(row, useProcedures().data ?? [], usePointFinder());
  const ticks = (useTicks().data ?? []).filter(({ events }) => events.includes(lead.id));
  const change = useMutation({
    mutationFn: (tick: { procedure: string; step: string; done: boolean }) =>
      ask('PUT /events/:id/ticks', { params: { id: lead.id }, body: tick }),
    onSettled: () => queries.invalidateQueries({ queryKey: ['ticks'] }),
  });
  if (!procedure) return null;
  const mayTick = may('operator') && status === 'live';
  const { steps, hazards, phones } = procedure;
  return (
    <section aria-label={t('What to do')} className="flex flex-col gap-1 px-3 pt-3 wrap-anywhere">
      <h3 className="caption">{t('What to do')}</h3>
      {hazards && (
        <p className="rounded-lg border-2 border-ink px-2 py-1 font-bold whitespace-pre-line">
          {t('{what}: {how}', { what: t('Hazards'), how: hazards })}
        </p>
      )}
      {steps.map((step, n) => {
        const tick = ticks.find((each) => each.step === step);
        const Icon = tick ? SquareCheckBig : Square;
        return (
          // Unticking has a button of its own, so that a second tap, or a colleague's at the same moment, does no harm.
          <div key={step} className="grid grid-cols-[minmax(0,1fr)_3rem] items-center">
            <button
              type="button"
              role="checkbox"
              aria-checked={!!tick}
              aria-disabled={!!tick}
              disabled={!mayTick}
              onClick={() => !tick && change.mutate({ procedure: procedure.id, step, done: true })}
              className="flex min-h-14 items-center gap-3 text-left"
            >
              <Icon aria-hidden className="size-7 shrink-0" />
              <span className={tick ? 'text-muted' : 'font-medium'}>
                {n + 1}. {step}
                <span className="block h-4 text-xs">
                  {tick && (
                    <>
                      {tick.user} · <Moment at={tick.at} />
                    </>
                  )}
                </span>
              </span>
            </button>
            {tick && mayTick && (
              <Button
                look="quiet"
                aria-label={t('Untick: {step}', { step })}
                className="text-muted"
                onClick={() => change.mutate({ procedure: procedure.id, step, done: false })}
              >
                <Undo2 aria-hidden className="size-5" />
              </Button>
            )}
          </div>
        );
      })}
      <Problem error={change.error} />
      {phones.map(({ name, number }, n) => (
        <a key={n} href={`tel:${number.replace(/[^+\d]/g, '')}`} className={`${buttonLook()} justify-start!`}>
          <Phone aria-hidden className="size-5" />
          <span className="flex-1 font-medium">{name}</span> {number}
        </a>
      ))}
    </section>
  );
}
