'use client';

import { MonitorOff, Unplug, VolumeX, WifiOff, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { setPreference, usePreference } from '@/lib/client/preference';
import { useSound } from '@/lib/client/sound';
import { useStation } from '@/lib/client/station';
import type { Wakefulness } from '@/lib/client/wake-lock';
import { isLink } from '@/lib/model/panel';
import { Button } from '../ui/button';
import { Since } from '../ui/time';
import { useIsWall } from './page-link';

/** Whatever could keep an alarm from this screen's operator. It is at the foot, where it moves nothing. */
export function Warnings({ wakefulness }: { wakefulness: Wakefulness }): ReactNode {
  const t = useWords();
  const isBlocked = useSound().permission === 'blocked';
  const isSleepRead = usePreference('sleep-notice') === 'read';
  // Nobody is there to put the notice away, and whoever sets a wall display up has read it on the way.
  const isWall = useIsWall();
  const maySleep = wakefulness === 'refused' || wakefulness === 'unavailable';
  return (
    <footer className="shrink-0">
      {maySleep && !isSleepRead && !isWall && (
        <div className="flex items-center gap-3 border-t bg-surface py-1 pr-2 pl-4 text-sm short:hidden">
          <MonitorOff aria-hidden className="size-5 shrink-0 text-muted" />
          <p className="flex-1">{t('This browser cannot keep the screen awake. Set the device never to sleep.')}</p>
          <Button onClick={() => setPreference('sleep-notice', 'read')}>{t('Understood')}</Button>
        </div>
      )}
      {isBlocked && (
        <p
          role="alert"
          className="flex min-h-12 items-center gap-3 bg-caution px-4 py-1 text-lg/6 font-bold text-night"
        >
          <VolumeX aria-hidden className="size-6 shrink-0" />
          {t('Alarms will not sound: the browser blocks it. Tap anywhere.')}
        </p>
      )}
      <Loss />
    </footer>
  );
}

/** Stays while the station or a panel is lost, whatever has been acknowledged. */
function Loss(): ReactNode {
  const t = useWords();
  const { lostAt, panels } = useStation();
  if (lostAt !== null) {
    return (
      <Banner icon={WifiOff} title={t('Not live: no connection to the station')} since={lostAt}>
        {t('New alarms will not show here. Watch the panel itself.')}
      </Banner>
    );
  }
  const offline = panels.filter((panel) => panel.status === 'offline');
  const units = offline.filter((panel) => !isLink(panel));
  const [first, ...others] = units.length > 0 ? units : offline;
  if (!first) return null;
  const title = t('{more, plural, =0 {{name} is offline} other {{name} and # more are offline}}', {
    name: first.name,
    more: others.length,
  });
  return (
    <Banner icon={Unplug} title={title} since={first.since}>
      {t('New alarms from there will not show here. Watch the panel itself.')}
    </Banner>
  );
}

interface BannerProps {
  icon: LucideIcon;
  title: string;
  since: string | number;
  children: ReactNode;
}

function Banner({ icon: Icon, title, since, children }: BannerProps): ReactNode {
  return (
    <section aria-label={useWords()('Lost contact')} className="bg-(image:--tape) p-1.5">
      <div className="flex items-center gap-4 bg-night px-3 py-2 text-white short:py-0">
        <Icon aria-hidden className="size-9 shrink-0 text-caution max-sm:hidden short:hidden" />
        <div className="min-w-0">
          <p role="alert" className="font-bold wrap-anywhere text-caution sm:text-xl short:text-sm">
            {title}
          </p>
          <p className="max-sm:text-sm short:text-xs">
            <Since at={since} phrase="Since {time} ({age})." /> {children}
          </p>
        </div>
      </div>
    </section>
  );
}
