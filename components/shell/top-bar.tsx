'use client';

import { Radio, WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useSound } from '@/lib/client/sound';
import { useNow, useStation } from '@/lib/client/station';
import { CATEGORIES, demandsAttention, type Category } from '@/lib/model/category';
import { countOf } from '@/lib/model/rows';
import { CATEGORY_WORDS } from '@/lib/words/terms';
import { formatTime } from '@/lib/words/time';
import { CATEGORY_COLOURS, CategoryIcon } from '../ui/category';
import { SimulationMark } from '../ui/simulation-mark';
import { useFocus } from './focus';
import { PageLink, useIsWall } from './page-link';
import { SoundButton } from './sound-button';

export function TopBar(): ReactNode {
  const t = useWords();
  const { session } = useStation();
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1.5 bg-night px-2 py-1.5 text-white sm:px-3 short:py-0.5">
      <div className="flex min-w-0 flex-1 flex-col">
        <h1 className="truncate font-bold">{session.site}</h1>
        {session.simulation && <SimulationMark />}
      </div>
      <nav
        aria-label={t('Categories')}
        className="order-last grid w-full grid-cols-6 gap-1 md:gap-1.5 lg:order-none lg:w-[min(59%,46rem)] short:order-none short:w-1/2"
      >
        {CATEGORIES.map((category) => (
          <CategoryCount key={category} category={category} />
        ))}
      </nav>
      <SoundButton />
      <Pulse />
    </div>
  );
}

function CategoryCount({ category }: { category: Category }): ReactNode {
  const t = useWords();
  const { rows, isComplete } = useStation();
  const { narrow, choose } = useFocus();
  const isWall = useIsWall();
  const isLampTest = useSound().testing !== undefined;
  const { unacknowledged, total } = countOf(rows, category);
  const spoken =
    total > 0
      ? t('{unacknowledged} unacknowledged of {total}', { unacknowledged, total })
      : t(isComplete ? 'none' : 'not known');
  const colours = total > 0 || isLampTest ? CATEGORY_COLOURS[category] : 'border-night-line text-night-muted';
  const word = t(CATEGORY_WORDS[category]);
  const lamp = {
    'aria-label': t('{what}: {how}', { what: word, how: spoken }),
    className: `@container flex h-13 flex-col items-center justify-center rounded-lg border ${colours}`,
  };
  const face = (
    <>
      <span className="text-[0.65rem] font-semibold whitespace-nowrap @min-[4.5rem]:text-xs">{word}</span>
      <span className="flex items-center gap-0.5 font-bold tabular-nums @min-[4.5rem]:gap-1.5">
        <CategoryIcon
          category={category}
          className="size-3.5 @min-[4.5rem]:size-5"
          flashing={isLampTest || (unacknowledged > 0 && demandsAttention(category))}
        />
        {total > 0 ? (
          <Count unacknowledged={unacknowledged} total={total} />
        ) : (
          <span className={LARGE}>{isComplete ? '0' : '?'}</span>
        )}
      </span>
    </>
  );
  function list(): void {
    narrow(category);
    choose(undefined);
  }
  return isWall ? (
    <div role="img" {...lamp}>
      {face}
    </div>
  ) : (
    <PageLink href="/events/" onClick={list} {...lamp}>
      {face}
    </PageLink>
  );
}

const LARGE = 'text-base/6 @min-[4.5rem]:text-xl/6';

/** Always exact. A flood's figures take two lines. */
function Count({ unacknowledged, total }: { unacknowledged: number; total: number }): ReactNode {
  const count = `${unacknowledged}/${total}`;
  if (count.length <= 3) return <span className={LARGE}>{count}</span>;
  const fits = count.length <= 6 ? '@min-[5.5rem]:flex-row @min-[5.5rem]:text-base/6' : '';
  return (
    <span className={`flex flex-col items-end text-xs/3.5 ${fits}`}>
      <span>{unacknowledged}</span>
      <span>/{total}</span>
    </span>
  );
}

/** The running seconds show that the page itself has not frozen. */
function Pulse(): ReactNode {
  const t = useWords();
  const { status, session } = useStation();
  const now = useNow();
  const Icon = status === 'live' ? Radio : WifiOff;
  return (
    <div className="flex w-24 shrink-0 flex-col items-end">
      <span className="text-lg leading-6 font-semibold tabular-nums">{formatTime(t, now, session.timeZone)}</span>
      <span
        className={`flex items-center gap-1 text-sm whitespace-nowrap ${status === 'live' ? 'text-night-muted' : 'font-bold text-caution'}`}
      >
        <Icon aria-hidden className="size-4" />
        {t(status === 'live' ? 'Live' : 'Not live')}
      </span>
    </div>
  );
}
