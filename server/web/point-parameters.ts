// The :panel and :address of a route's path.

import type { Point } from '@/lib/model/point';
import { text } from '@/lib/words/text';
import { Refusal } from '../refusal';
import type { PanelQueries } from '../station/api';
import type { Call } from './route';

export function panelOf(panels: PanelQueries, call: Call): string {
  const id = call.req.param('panel') ?? '';
  if (!panels.get(id)) throw new Refusal(404, 'no-such-panel', text('station.no-such-panel', { panel: id }));
  return id;
}

export function pointOf(panels: PanelQueries, call: Call): { panel: string; point: Point } {
  const [panel, address] = [panelOf(panels, call), call.req.param('address') ?? ''];
  const point = panels.point(panel, address);
  if (!point) throw new Refusal(404, 'no-such-point', text('station.no-such-point', { panel, address }));
  return { panel, point };
}
