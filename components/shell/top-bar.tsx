'use client';

import { Radio, WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNow, useStation } from '@/lib/client/station';
import { formatTime } from '@/lib/client/time';
import { CATEGORIES, demandsAttention, type Category } from '@/lib/model/category';
import { countOf } from '@/lib/model/rows';
import { CATEGORY_COLOURS, CategoryIcon } from '../ui/category';
import { SimulationMark } from '../ui/simulation-mark';
import { CATEGORY_WORDS } from '../words';
import { useFocus } from './focus';
import { PageLink } from './page-link';
import { SoundButton } from './sound-button';

export function TopBar(): ReactNode {
  const { session } = useStation();
  return (
    <header className="flex min-h-16 shrink-0 flex-wrap items-center gap-x-3 gap-y-1 bg-slate-900 px-3 py-1.5 text-white">
      <div className="flex min-w-0 flex-1 flex-col">
        <h1 className="truncate font-bold">{session.site}</h1>
        {session.simulation && <SimulationMark />}
      </div>
      <nav
        aria-label="Categories"
        className="order-last grid w-full grid-cols-3 gap-1.5 sm:grid-cols-6 lg:order-none lg:w-[39rem]"
      >
        {CATEGORIES.map((category) => (
          <CategoryCount key={category} category={category} />
        ))}
      </nav>
      <SoundButton />
      <Pulse />
    </header>
  );
}

function CategoryCount({ category }: { category: Category }): ReactNode {
  const { rows, isComplete } = useStation();
  const { narrow } = useFocus();
  const { unacknowledged, total } = countOf(rows, category);
  const count = total > 0 ? `${unacknowledged}/${total}` : isComplete ? '0' : '?';
  const spoken = total > 0 ? `${unacknowledged} unacknowledged of ${total}` : isComplete ? 'none' : 'not known';
  const colours = total > 0 ? CATEGORY_COLOURS[category] : 'border-slate-700 bg-slate-800 text-slate-400';
  return (
    <PageLink
      href="/events/"
      onClick={() => narrow(category)}
      aria-label={`${CATEGORY_WORDS[category]}: ${spoken}`}
      className={`flex h-13 items-center gap-1.5 rounded-lg border px-2 ${colours}`}
    >
      <CategoryIcon category={category} flashing={unacknowledged > 0 && demandsAttention(category)} />
      <span className="flex min-w-0 flex-col">
        <span className="text-xs font-semibold whitespace-nowrap">{CATEGORY_WORDS[category]}</span>
        <span className={`leading-5 font-bold tabular-nums ${count.length > 6 ? 'text-[11px]' : 'text-lg'}`}>
          {count}
        </span>
      </span>
    </PageLink>
  );
}

/** The running seconds show that the page itself has not frozen. */
function Pulse(): ReactNode {
  const { status, session } = useStation();
  const now = useNow();
  const Icon = status === 'live' ? Radio : WifiOff;
  return (
    <div className="flex w-22 flex-col items-end">
      <span className="text-lg leading-6 font-semibold tabular-nums">{formatTime(now, session.timeZone)}</span>
      <span
        className={`flex items-center gap-1 text-sm ${status === 'live' ? 'text-slate-300' : 'font-bold text-caution'}`}
      >
        <Icon aria-hidden size={15} />
        {status === 'live' ? 'Live' : 'Not live'}
      </span>
    </div>
  );
}
