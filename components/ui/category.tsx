import { Ban, Info, OctagonAlert, Siren, TriangleAlert, Wrench, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Category } from '@/lib/model/category';

const ICONS: Record<Category, LucideIcon> = {
  alarm: Siren,
  prealarm: OctagonAlert,
  fault: TriangleAlert,
  disabled: Ban,
  test: Wrench,
  status: Info,
};

/** Ground, edge and text. */
export const CATEGORY_COLOURS: Record<Category, string> = {
  alarm: 'border-alarm bg-alarm text-white',
  prealarm: 'border-alarm bg-alarm-soft text-alarm-ink',
  fault: 'border-caution-edge bg-caution text-night',
  disabled: 'border-caution-edge bg-caution-soft text-ink',
  test: 'border-caution-edge bg-caution-soft text-ink',
  status: 'border-edge bg-surface text-ink',
};

interface Props {
  category: Category;
  flashing?: boolean;
  className?: string;
}

/** Each category has its own shape. Without motion, a ring stands in for the flashing. */
export function CategoryIcon({ category, flashing = false, className = 'size-4' }: Props): ReactNode {
  const Icon = ICONS[category];
  const flash = 'rounded-sm motion-safe:animate-flash motion-reduce:outline-2 motion-reduce:outline-offset-1';
  return <Icon aria-hidden strokeWidth={2.25} className={`shrink-0 ${className} ${flashing ? flash : ''}`} />;
}

export function CategoryBadge({ category, flashing }: Props): ReactNode {
  return (
    <span className={`grid size-10 shrink-0 place-items-center rounded-lg border ${CATEGORY_COLOURS[category]}`}>
      <CategoryIcon category={category} className="size-5.5" flashing={flashing} />
    </span>
  );
}

/** A state in a word or two, in its category's colours. */
export function CategoryTag({ category, children }: Props & { children: ReactNode }): ReactNode {
  return (
    <span
      className={`flex shrink-0 items-center gap-1 rounded border px-1.5 py-0.5 text-sm font-bold ${CATEGORY_COLOURS[category]}`}
    >
      <CategoryIcon category={category} />
      {children}
    </span>
  );
}
