'use client';

import type { ReactNode } from 'react';
import { Notifications } from '../admin/notifications';
import { PointList } from '../admin/point-list';
import { SiteFile } from '../admin/site-file';
import { Tokens } from '../admin/tokens';
import { Users } from '../admin/users';
import { PastBoard } from '../board/past-board';
import { EventList } from '../events/event-list';
import { Search } from '../history/search';
import { Incidents } from '../incidents/incidents';
import { Logbook } from '../logbook/logbook';
import { Monitor } from '../network/monitor';
import { Network } from '../network/network';
import { Overview } from '../process-image/overview';
import { Reports } from '../reports/reports';
import { Wall } from '../wall/wall';
import { usePath } from './page-link';
import type { Path } from './paths';

const PAGES: Record<Path, () => ReactNode> = {
  '/': Overview,
  '/events/': EventList,
  '/history/': Search,
  '/history/incidents/': Incidents,
  '/history/board/': PastBoard,
  '/history/reports/': Reports,
  '/history/logbook/': Logbook,
  '/network/': Network,
  '/network/monitor/': Monitor,
  '/admin/': PointList,
  '/admin/users/': Users,
  '/admin/tokens/': Tokens,
  '/admin/notifications/': Notifications,
  '/admin/site/': SiteFile,
  '/wall/': Wall,
};

export function CurrentPage(): ReactNode {
  const Page = PAGES[usePath()];
  return <Page />;
}
