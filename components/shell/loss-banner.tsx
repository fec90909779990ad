'use client';

import type { ReactNode } from 'react';
import { useStation } from '@/lib/client/station';
import { isLink } from '@/lib/model/panel';
import { Age, Moment } from '../ui/time';

/** At the foot of every page while the station or a panel is lost, whatever has been acknowledged. */
export function LossBanner(): ReactNode {
  const { status, lostAt, panels } = useStation();
  if (status === 'lost' && lostAt !== null) {
    return (
      <Banner title="Not live: no connection to the station" since={lostAt}>
        New alarms will not show here. Watch the panel itself.
      </Banner>
    );
  }
  const offline = panels.filter((panel) => panel.status === 'offline');
  const units = offline.filter((panel) => !isLink(panel));
  const [first, ...others] = units.length > 0 ? units : offline;
  if (!first) return null;
  const title = others.length > 0 ? `${first.name} and ${others.length} more are offline` : `${first.name} is offline`;
  return (
    <Banner title={title} since={first.since}>
      New alarms from there will not show here. Watch the panel itself.
    </Banner>
  );
}

function Banner({ title, since, children }: { title: string; since: string | number; children: ReactNode }): ReactNode {
  return (
    <footer className="hazard-tape shrink-0 p-2.5">
      <div className="rounded bg-slate-900 px-4 py-2 text-white">
        <p role="alert" className="truncate text-xl font-bold text-caution">
          {title}
        </p>
        <p>
          Since <Moment at={since} /> (<Age since={since} />
          ). {children}
        </p>
      </div>
    </footer>
  );
}
