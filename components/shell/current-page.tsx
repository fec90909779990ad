'use client';

import type { ReactNode } from 'react';
import { Accounts } from '../admin/accounts';
import { EventList } from '../events/event-list';
import { HistoryList } from '../history/history-list';
import { Network } from '../network/network';
import { Overview } from '../process-image/overview';
import { Wall } from '../wall/wall';
import { usePath } from './page-link';
import type { Path } from './paths';

const PAGES: Record<Path, () => ReactNode> = {
  '/': Overview,
  '/events/': EventList,
  '/history/': HistoryList,
  '/network/': Network,
  '/users/': Accounts,
  '/wall/': Wall,
};

export function CurrentPage(): ReactNode {
  const Page = PAGES[usePath()];
  return <Page />;
}
