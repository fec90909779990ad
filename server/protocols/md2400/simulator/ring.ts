import type { PanelSettings } from '../settings';

export const SAMPLE_PANEL = { id: 'annex', central: 0, nets: [1, 2] };

export function describePanel({ id, central, nets }: PanelSettings): string {
  return `${id}: central ${central}, nets ${nets.join(' ') || 'none'}`;
}
