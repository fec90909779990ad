'use client';

import type { ReactNode } from 'react';
import { Accounts } from '../admin/accounts';
import { PastBoard } from '../board/past-board';
import { EventList } from '../events/event-list';
import { Search } from '../history/search';
import { Incidents } from '../incidents/incidents';
import { Logbook } from '../logbook/logbook';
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
  '/users/': Accounts,
  '/wall/': Wall,
};

export function CurrentPage(): ReactNode {
  const Page = PAGES[usePath()];
  return <Page />;
}
