'use client';

import { useQuery } from '@tanstack/react-query';
import { Download, Pause, Play } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { MonitorAnswer } from '@/lib/api/monitor';
import { ask, startDownload, urlOf } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { LINK_ERRORS, type LinkError } from '@/lib/model/frame';
import { isLink } from '@/lib/model/panel';
import { STATUS_WORDS } from '@/lib/words/terms';
import type { Phrase } from '@/lib/words/words';
import { useUrlQuery } from '../history/url-query';
import { Toolbar } from '../shell/views';
import { Button } from '../ui/button';
import { Choice } from '../ui/choice';
import { Problem } from '../ui/field';
import { Notice } from '../ui/notice';
import { Select } from '../ui/select';
import { Since } from '../ui/time';
import { FrameRow } from './frame-row';

const LOOK_MS = 1000;
const ERROR_WORDS: Record<LinkError, Phrase> = {
  connection: 'Connection failed',
  dropped: 'Link given up',
  damaged: 'Damaged frame',
  noise: 'Stray bytes',
  refused: 'frame|Refused',
  repeated: 'Sent again',
};

export function Monitor(): ReactNode {
  const t = useWords();
  const { panels, status, may } = useStation();
  const links = panels.filter(isLink);
  const [{ link = links[0]?.id }, change] = useUrlQuery();
  const [routine, setRoutine] = useState<'true' | 'false'>('false');
  const [isPaused, setPaused] = useState(false);
  const params = { link: link ?? '' };
  const { data, error, isLoading } = useQuery({
    queryKey: ['monitor', link, routine],
    queryFn: () => ask('GET /links/:link/monitor', { params, query: { routine } }),
    enabled: link !== undefined && may('technician'),
    refetchInterval: !isPaused && LOOK_MS,
    refetchOnWindowFocus: !isPaused,
  });
  if (!may('technician')) return <Notice title={t('This page is for technicians')} />;
  const Icon = isPaused ? Play : Pause;
  return (
    <div aria-busy={isLoading} className="flex min-w-0 flex-1 flex-col overflow-y-auto bg-surface">
      <Toolbar>
        <Select
          label={t('Link')}
          options={links.map(({ id, name, status: own }) => [
            id,
            `${name} · ${t(status === 'live' ? STATUS_WORDS[own] : 'Not known')}`,
          ])}
          value={link}
          onChange={(id) => change({ link: id })}
          className="flex-1 basis-48"
        />
        <Choice
          label={t('Frames')}
          isCompact
          options={[
            { value: 'false', words: t('Without routine') },
            { value: 'true', words: t('All frames') },
          ]}
          chosen={routine}
          onChoose={setRoutine}
        />
        <Button look={isPaused ? 'stressed' : 'plain'} onClick={() => setPaused(!isPaused)}>
          <Icon aria-hidden className="size-5" />
          {t(isPaused ? 'Go on' : 'Pause')}
        </Button>
        <Button
          disabled={status !== 'live' || !data}
          onClick={() => startDownload(urlOf('GET /links/:link/capture', { params }))}
        >
          <Download aria-hidden className="size-5" />
          {t('Capture')}
        </Button>
      </Toolbar>
      <Problem error={error} className="m-3" />
      {data && <Counts answer={data} />}
      {data?.frames.length === 0 && <Notice title={t('Nothing has passed yet')} />}
      <ul aria-label={t('Frames')} className={`divide-y ${status === 'live' ? '' : 'hatched'}`}>
        {data?.frames.map((frame) => (
          <FrameRow key={frame.id} frame={frame} />
        ))}
      </ul>
    </div>
  );
}

function Counts({ answer: { since, bytes, errors } }: { answer: MonitorAnswer }): ReactNode {
  const t = useWords();
  return (
    <section aria-label={t('Errors')} className="border-b p-3">
      <dl className="grid grid-cols-3 gap-1.5 md:grid-cols-6">
        {LINK_ERRORS.map((error) => (
          <div
            key={error}
            className={`flex flex-col justify-between rounded-lg border px-2 py-1 ${errors[error] > 0 ? 'border-caution-edge bg-caution-soft' : 'text-muted'}`}
          >
            <dt className="text-sm wrap-anywhere">{t(ERROR_WORDS[error])}</dt>
            <dd className="text-lg font-bold tabular-nums">{errors[error].toLocaleString(t.locale)}</dd>
          </div>
        ))}
      </dl>
      <p className="mt-1.5 text-sm text-muted tabular-nums">
        {t('{in, number} bytes in and {out, number} out', bytes)} <Since at={since} phrase="since {time}" />
      </p>
    </section>
  );
}
