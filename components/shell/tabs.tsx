'use client';

import {
  CircleUser,
  FlaskConical,
  History,
  LayoutGrid,
  List,
  MapIcon,
  Search,
  Settings,
  Wrench,
  type LucideIcon,
} from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import type { Wakefulness } from '@/lib/client/wake-lock';
import type { Role } from '@/lib/model/role';
import type { Phrase } from '@/lib/words/words';
import { FindDialog } from '../find/find-dialog';
import { ScreenDialog } from '../screen/screen-dialog';
import { SimulationDialog } from '../simulation/simulation-dialog';
import { useFocus } from './focus';
import { PageLink, usePath } from './page-link';
import type { Path } from './paths';

const PAGES: [Path, Phrase, LucideIcon, Role][] = [
  ['/', 'Overview', LayoutGrid, 'viewer'],
  ['/events/', 'Events', List, 'viewer'],
  ['/plans/', 'Plans', MapIcon, 'viewer'],
  ['/history/', 'History', History, 'viewer'],
  ['/maintenance/', 'work|Maintenance', Wrench, 'viewer'],
  ['/admin/', 'Setup', Settings, 'admin'],
];
const ITEM =
  'flex min-w-12 shrink-0 items-center justify-center font-semibold max-sm:flex-col max-sm:text-[0.65rem] sm:gap-2';

/** The pages, and the tools that open over any of them. A phone has them at the foot, under the thumb. */
export function Tabs({ wakefulness }: { wakefulness: Wakefulness }): ReactNode {
  const t = useWords();
  const { session, may } = useStation();
  const { narrow, choose } = useFocus();
  const current = usePath();
  const [tool, setTool] = useState<'find' | 'simulate' | 'screen'>();
  const close = (): void => setTool(undefined);

  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      if (event.key !== 'k' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      setTool('find');
    }
    document.addEventListener('keydown', onKey);
    return () => document.removeEventListener('keydown', onKey);
  }, []);

  const { name } = session.identity;
  return (
    <nav
      aria-label={t('Pages')}
      className="flex h-13 shrink-0 bg-surface max-sm:order-last max-sm:border-t sm:border-b sm:px-2"
    >
      <div className="flex min-w-0 flex-1 overflow-x-auto">
        {PAGES.filter(([, , , role]) => may(role)).map(([path, title, Icon]) => (
          <PageLink
            key={path}
            href={path}
            onClick={() => {
              narrow(undefined);
              // The plan is wanted for the chosen point.
              if (path !== '/plans/') choose(undefined);
            }}
            aria-current={path === current || (path !== '/' && current.startsWith(path)) ? 'page' : undefined}
            className={`${ITEM} border-y-3 border-transparent px-0.5 text-muted aria-[current]:border-b-ink aria-[current]:text-ink max-sm:grow sm:px-2.5 lg:px-3.5`}
          >
            <Icon aria-hidden className="size-5 sm:hidden" />
            {t(title)}
          </PageLink>
        ))}
      </div>
      <Tool icon={Search} label={t('Find')} onClick={() => setTool('find')} />
      {session.simulation && (
        <Tool icon={FlaskConical} label={t('Simulate')} look="bg-chosen-soft" onClick={() => setTool('simulate')} />
      )}
      <Tool
        icon={CircleUser}
        label={t('Signed in as {name}', { name })}
        words={name}
        onClick={() => setTool('screen')}
      />
      {tool === 'find' && <FindDialog onClose={close} />}
      {tool === 'simulate' && <SimulationDialog onClose={close} />}
      {tool === 'screen' && <ScreenDialog wakefulness={wakefulness} onClose={close} />}
    </nav>
  );
}

interface ToolProps {
  icon: LucideIcon;
  label: string;
  words?: string;
  look?: string;
  onClick: () => void;
}

function Tool({ icon: Icon, label, words, look = '', onClick }: ToolProps): ReactNode {
  return (
    <button
      type="button"
      aria-label={label}
      aria-haspopup="dialog"
      onClick={onClick}
      className={`${ITEM} md:px-3 ${look}`}
    >
      <Icon aria-hidden className="size-5" />
      <span className={`max-w-32 truncate ${words ? 'max-xl:hidden' : 'max-lg:hidden'}`}>{words ?? label}</span>
    </button>
  );
}
