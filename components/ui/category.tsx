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
  prealarm: 'border-alarm bg-alarm-soft text-alarm',
  fault: 'border-caution-edge bg-caution text-slate-900',
  disabled: 'border-caution-edge bg-caution-soft text-slate-900',
  test: 'border-caution-edge bg-caution-soft text-slate-900',
  status: 'border-slate-500 bg-white text-slate-900',
};

interface Props {
  category: Category;
  size?: number;
  flashing?: boolean;
}

/** Each category has its own shape. Without motion, a ring stands in for the flashing. */
export function CategoryIcon({ category, size = 20, flashing = false }: Props): ReactNode {
  const Icon = ICONS[category];
  const flash = 'rounded-sm motion-safe:animate-flash motion-reduce:outline-2 motion-reduce:outline-offset-1';
  return <Icon aria-hidden size={size} strokeWidth={2.25} className={`shrink-0 ${flashing ? flash : ''}`} />;
}

export function CategoryBadge({ category, flashing }: Props): ReactNode {
  return (
    <span className={`grid size-10 shrink-0 place-items-center rounded-lg border ${CATEGORY_COLOURS[category]}`}>
      <CategoryIcon category={category} size={22} flashing={flashing} />
    </span>
  );
}
