'use client';

import { useMutation, useQuery } from '@tanstack/react-query';
import { Circle, CircleCheck } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { ask } from '@/lib/client/api';
import { useConditions } from '@/lib/client/commands';
import { useWords } from '@/lib/client/language';
import { sounder } from '@/lib/client/sounder';
import { useStation } from '@/lib/client/station';
import { toBeTested, type WalkedPoint, type WalkedZone, type WalkTest } from '@/lib/model/maintenance';
import { formatDateTime } from '@/lib/words/time';
import { PrintButton, PrintHead } from '../history/print';
import { Toolbar } from '../shell/views';
import { Button } from '../ui/button';
import { Problem } from '../ui/field';
import { FormDialog } from '../ui/form-dialog';
import { Moment } from '../ui/time';
import { MaintenanceFrame } from './maintenance-frame';

/** A walk test while it runs, and its record afterwards. */
export function WalkRecord({ id }: { id: string }): ReactNode {
  const { data, error, isPending } = useQuery({
    queryKey: ['walk-tests', id],
    queryFn: () => ask('GET /walk-tests/:id', { params: { id } }),
  });
  return (
    <MaintenanceFrame isLoading={isPending}>
      <Problem error={error} className="m-3" />
      {data && <Record test={data} />}
    </MaintenanceFrame>
  );
}

function Record({ test }: { test: WalkTest }): ReactNode {
  const t = useWords();
  const { may, session, panel: panelOf } = useStation();
  const conditions = useConditions();
  const [isEnding, setEnding] = useState(false);
  const end = useMutation({
    mutationFn: () => ask('POST /walk-tests/:id/end', { params: { id: test.id }, body: conditions() }),
    onSuccess: () => setEnding(false),
  });
  const points = toBeTested(test);
  const tested = points.filter(({ testedAt }) => testedAt).length;
  const heard = useRef(tested);
  useEffect(() => {
    if (tested > heard.current) sounder.announce('tested');
    heard.current = tested;
  }, [tested]);
  const times = [test.startedAt, test.endedAt].flatMap((time) =>
    time ? formatDateTime(t, time, session.timeZone) : [],
  );
  const heading = (
    <div className="flex-1 basis-64">
      <h2 aria-live="polite" className="text-lg font-bold">
        {panelOf(test.panel)?.name ?? test.panel} · {t('{tested} of {all} tested', { tested, all: points.length })}
      </h2>
      <p className="text-sm text-muted">
        {[test.user, times.join(' – '), !test.endedAt && t('Under way')].filter(Boolean).join(' · ')}
      </p>
    </div>
  );
  return (
    <>
      <Toolbar>
        {heading}
        <PrintButton isReady />
        {!test.endedAt && may('technician') && (
          <Button look="stressed" onClick={() => setEnding(true)}>
            {t('End the walk test')}
          </Button>
        )}
      </Toolbar>
      <PrintHead title={t('Walk test')} />
      <div className="hidden px-3 print:block">{heading}</div>
      {test.zones.map((zone) => (
        <Zone key={zone.address} test={test} zone={zone} />
      ))}
      <p className="mx-3 mt-16 hidden w-72 border-t border-ink text-sm print:block">{t('Signature')}</p>
      {isEnding && (
        <FormDialog
          title={t('End the walk test')}
          verb={t('End test')}
          request={end}
          onSubmit={() => end.mutate()}
          onClose={() => setEnding(false)}
        >
          <p>{t('These zones give real alarms again. Let the test gas clear first.')}</p>
          <p className="font-semibold">
            {test.zones.flatMap(({ name, wasInTest }) => (wasInTest ? [] : t.nameOf(name))).join(' · ')}
          </p>
          {tested < points.length && <p>{t('Not tested: {count, number}', { count: points.length - tested })}</p>}
        </FormDialog>
      )}
    </>
  );
}

function Zone({ test: { panel, endedAt }, zone }: { test: WalkTest; zone: WalkedZone }): ReactNode {
  const t = useWords();
  const { events, isKnown } = useStation();
  const own = events.filter((event) => event.panel === panel && event.address === zone.address && event.active);
  const isInTest = own.some(({ category }) => category === 'test');
  // It goes by what the panel reports, not by our command: a detector that is sprayed outside a test calls the fire brigade.
  const warning = !isKnown(panel)
    ? !endedAt && t('Not known')
    : endedAt
      ? isInTest && t('In test now')
      : !isInTest && t('Not in test: it gives a real alarm');
  const name = t.nameOf(zone.name);
  return (
    <section aria-label={name} className="break-inside-avoid border-b px-3 py-2">
      <h3 className="flex min-h-7 flex-wrap items-center gap-x-3 font-bold">
        {name} <span className="text-sm font-normal text-muted">{zone.address}</span>
        {warning && <span className="rounded bg-caution px-1.5 text-night print:hidden">{warning}</span>}
      </h3>
      <ul className="grid gap-1.5 sm:grid-cols-2 lg:grid-cols-3 print:grid-cols-2">
        {toBeTested({ zones: [zone] }).map((point) => (
          <Detector key={point.address} {...point} />
        ))}
      </ul>
      {zone.testedAt && zone.detectors.length > 0 && !zone.detectors.some(({ testedAt }) => testedAt) && (
        <p className="text-sm">{t('The zone has reported, but the panel has not said which detector it was.')}</p>
      )}
    </section>
  );
}

function Detector({ address, name, testedAt }: WalkedPoint): ReactNode {
  const t = useWords();
  const Icon = testedAt ? CircleCheck : Circle;
  return (
    <li
      className={`flex items-center gap-2 rounded-lg border px-2 py-1.5 ${testedAt ? 'border-transparent bg-sunken' : 'border-edge'}`}
    >
      <Icon aria-hidden className={`size-7 shrink-0 ${testedAt ? 'fill-ink text-surface' : 'text-edge'}`} />
      <span className="min-w-0 text-sm wrap-anywhere">
        <b className="block font-semibold">{t.nameOf(name)}</b>
        {address} · {testedAt ? <Moment at={testedAt} /> : <b>{t('Not tested')}</b>}
      </span>
    </li>
  );
}
