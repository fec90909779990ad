'use client';

import type { ReactNode } from 'react';
import { Notifications } from '../admin/notifications';
import { PlanList } from '../admin/plan-list';
import { PointList } from '../admin/point-list';
import { ProcedureList } from '../admin/procedure-list';
import { SiteFile } from '../admin/site-file';
import { Tokens } from '../admin/tokens';
import { Users } from '../admin/users';
import { PastBoard } from '../board/past-board';
import { EventList } from '../events/event-list';
import { Search } from '../history/search';
import { Incidents } from '../incidents/incidents';
import { Logbook } from '../logbook/logbook';
import { DetectorHealth } from '../maintenance/health';
import { SwitchedList } from '../maintenance/switched-list';
import { WalkTests } from '../maintenance/walk-tests';
import { Monitor } from '../network/monitor';
import { Network } from '../network/network';
import { BrigadeSheet } from '../plans/brigade-sheet';
import { Plans } from '../plans/plans';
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
  '/plans/': Plans,
  '/plans/brigade/': BrigadeSheet,
  '/maintenance/': SwitchedList,
  '/maintenance/walk-test/': WalkTests,
  '/maintenance/health/': DetectorHealth,
  '/maintenance/network/': Network,
  '/maintenance/network/monitor/': Monitor,
  '/admin/plans/': PlanList,
  '/admin/procedures/': ProcedureList,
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
