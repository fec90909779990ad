// The :panel and :address of a route's path.

import type { Point } from '@/lib/model/point';
import { Refusal } from '../refusal';
import type { PanelQueries } from '../station/api';
import { parameter, type Call } from './route';

export function panelOf(panels: PanelQueries, call: Call): string {
  const id = parameter(call, 'panel');
  if (!panels.get(id)) throw new Refusal(404, 'no-such-panel', `There is no panel ${id}.`);
  return id;
}

export function pointOf(panels: PanelQueries, call: Call): { panel: string; point: Point } {
  const [panel, address] = [panelOf(panels, call), parameter(call, 'address')];
  const point = panels.point(panel, address);
  if (!point) throw new Refusal(404, 'no-such-point', `Panel ${panel} has no point ${address}.`);
  return { panel, point };
}
