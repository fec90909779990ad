'use client';

import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { ChannelState } from '@/lib/api/notifications';
import { ask, askOnce } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import type { Text } from '@/lib/model/text';
import { Button } from '../ui/button';
import { Problem } from '../ui/field';
import { Notice } from '../ui/notice';
import { AdminFrame } from './admin-frame';

const LOOK_MS = 2000;
/** A mail server may take two minutes over its reply. */
const TEST_MS = 180_000;

export function Notifications(): ReactNode {
  const t = useWords();
  const { data, error, isPending } = useQuery({
    queryKey: ['notifications'],
    queryFn: () => ask('GET /notifications'),
    refetchInterval: LOOK_MS,
  });
  const { channels = [], mqtt, deadMan } = data ?? {};
  return (
    <AdminFrame isLoading={isPending}>
      <Problem error={error} className="m-3" />
      {data && channels.length === 0 && !mqtt && !deadMan && (
        <Notice title={t('Nobody beyond the consoles is told')}>
          <p>{t('E-mail, webhooks and MQTT are set in the site file.')}</p>
        </Notice>
      )}
      <ul aria-label={t('Notifications')} className="divide-y px-3">
        {channels.map((channel) => (
          <Channel key={channel.id} {...channel} />
        ))}
        {mqtt && (
          <Item
            title="MQTT"
            about={mqtt.problem ? mqtt.topic : `${mqtt.topic} · ${t('Connected')}`}
            problem={mqtt.problemCode}
          />
        )}
        {deadMan && (
          <Item
            title={t('Dead man’s address')}
            about={t(
              deadMan.isHealthy ? 'It is being called.' : 'It is not being called, because the station is not healthy.',
            )}
            problem={deadMan.problemCode}
          />
        )}
      </ul>
    </AdminFrame>
  );
}

function Channel({ id, kindCode, to, waiting, problemCode, unreached }: ChannelState): ReactNode {
  const t = useWords();
  const test = useMutation({
    mutationFn: () => askOnce('POST /notifications/:channel/test', { params: { channel: id }, timeoutMs: TEST_MS }),
  });
  const about = [t.text(kindCode), to.join(', '), waiting > 0 && t('Messages waiting: {waiting}', { waiting })];
  const button = (
    <Button disabled={test.isPending} onClick={() => test.mutate()}>
      {t('Send a test')}
    </Button>
  );
  return (
    <Item
      title={id}
      about={about.filter(Boolean).join(' · ')}
      problem={unreached.length > 0 ? null : problemCode}
      button={button}
    >
      {[...new Set(unreached.map((each) => t.text(each.problemCode)))].map((cause) => {
        const addresses = unreached.flatMap((each) => (t.text(each.problemCode) === cause ? each.to : [])).join(', ');
        return <Problem key={cause} error={new Error(t('{what}: {how}', { what: addresses, how: cause }))} />;
      })}
      <Problem error={test.error} />
      <div aria-live="polite" className="empty:hidden">
        {test.data?.results.map((result) => (
          <p key={result.to} className="font-medium wrap-anywhere">
            {t('{what}: {how}', {
              what: result.to || id,
              how: result.problemCode ? `${t('failed')} (${t.text(result.problemCode)})` : t('delivered'),
            })}
          </p>
        ))}
      </div>
    </Item>
  );
}

interface ItemProps {
  title: string;
  about: string;
  problem: Text | null;
  button?: ReactNode;
  children?: ReactNode;
}

function Item({ title, about, problem, button, children }: ItemProps): ReactNode {
  const t = useWords();
  return (
    <li aria-label={title} className="flex flex-col gap-2 py-3">
      <div className="flex items-center gap-3">
        <div className="flex-1 wrap-anywhere">
          <h2 className="font-bold">{title}</h2>
          <p className="text-sm text-muted">{about}</p>
        </div>
        {button}
      </div>
      <Problem error={problem && new Error(t.text(problem))} />
      {children}
    </li>
  );
}
