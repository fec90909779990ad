'use client';

import { useMutation, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { ask } from '@/lib/client/api';
import { useConditions } from '@/lib/client/commands';
import { useWords } from '@/lib/client/language';
import { usePointsOfAll } from '@/lib/client/points';
import { useStation } from '@/lib/client/station';
import { WALK_ZONE_LIMIT, WALKED_KINDS } from '@/lib/model/maintenance';
import { useUrlQuery } from '../history/url-query';
import { goTo, PageLink } from '../shell/page-link';
import { Toolbar } from '../shell/views';
import { Button } from '../ui/button';
import { Check } from '../ui/check';
import { Problem } from '../ui/field';
import { FormDialog } from '../ui/form-dialog';
import { Select } from '../ui/select';
import { Moment } from '../ui/time';
import { MaintenanceFrame } from './maintenance-frame';
import { WalkRecord } from './walk-record';

export function WalkTests(): ReactNode {
  const [{ id }] = useUrlQuery();
  return id ? <WalkRecord key={id} id={id} /> : <List />;
}

function List(): ReactNode {
  const t = useWords();
  const { may, panel: panelOf } = useStation();
  const [isStarting, setStarting] = useState(false);
  const { data, error, isPending } = useQuery({
    queryKey: ['walk-tests', 'list'],
    queryFn: () => ask('GET /walk-tests'),
  });
  return (
    <MaintenanceFrame isLoading={isPending}>
      <Toolbar>
        <p className="flex-1 basis-64 self-center text-muted">
          {t('A technician puts zones in test, and each detector is ticked off as it reports.')}
        </p>
        {may('technician') && (
          <Button look="stressed" onClick={() => setStarting(true)}>
            {t('New walk test')}
          </Button>
        )}
      </Toolbar>
      <Problem error={error} className="m-3" />
      <ul aria-label={t('Walk test')}>
        {data?.tests.map(({ id, panel, user, startedAt, endedAt, tested, all }) => (
          <li key={id}>
            <PageLink
              href={`/maintenance/walk-test/?id=${id}`}
              className="flex min-h-14 flex-wrap items-center gap-x-4 border-b px-3 py-2"
            >
              <span className="flex-1 basis-48 wrap-anywhere">
                <b className="block">{panelOf(panel)?.name ?? panel}</b>
                <span className="text-sm text-muted">
                  <Moment at={startedAt} /> · {user}
                </span>
              </span>
              {!endedAt && <b className="rounded bg-caution-soft px-2">{t('Under way')}</b>}
              {t('{tested} of {all} tested', { tested, all })}
            </PageLink>
          </li>
        ))}
      </ul>
      {isStarting && <Start onClose={() => setStarting(false)} />}
    </MaintenanceFrame>
  );
}

function Start({ onClose }: { onClose: () => void }): ReactNode {
  const t = useWords();
  const { panels } = useStation();
  const conditions = useConditions();
  const lists = usePointsOfAll(panels);
  const choices = panels
    .map(({ id, name }, n) => ({
      id,
      name,
      zones: (lists[n] ?? []).filter(({ kind, actions }) => WALKED_KINDS.includes(kind) && actions.includes('test')),
    }))
    .filter(({ zones }) => zones.length > 0);
  const [{ panel = choices[0]?.id ?? '', zones }, setChosen] = useState<{ panel?: string; zones: string[] }>({
    zones: [],
  });
  const start = useMutation({
    mutationFn: () => ask('POST /walk-tests', { body: { panel, zones, ...conditions() } }),
    onSuccess: ({ id }) => goTo(`/maintenance/walk-test/?id=${id}`),
  });
  const request = { error: start.error, isPending: start.isPending || zones.length === 0 };
  return (
    <FormDialog
      title={t('New walk test')}
      verb={t('Start test')}
      wide
      request={request}
      onSubmit={() => start.mutate()}
      onClose={onClose}
    >
      <p>{t('Until the test is ended, a real cause shows only as a test alarm.')}</p>
      <Select
        label={t('Panel')}
        isCompact
        options={choices.map(({ id, name }) => [id, name])}
        value={panel}
        onChange={(id) => setChosen({ panel: id, zones: [] })}
      />
      <fieldset aria-label={t('Zones')} className="grid gap-x-3 sm:grid-cols-2 lg:grid-cols-3">
        {choices
          .find(({ id }) => id === panel)
          ?.zones.map(({ address, name }) => (
            <Check
              key={address}
              checked={zones.includes(address)}
              disabled={!zones.includes(address) && zones.length >= WALK_ZONE_LIMIT}
              onChange={(isOn) =>
                setChosen({ panel, zones: isOn ? [...zones, address] : zones.filter((each) => each !== address) })
              }
            >
              {name}
            </Check>
          ))}
      </fieldset>
    </FormDialog>
  );
}
