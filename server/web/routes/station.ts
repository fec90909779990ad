import { panelsAnswer, pointAnswer, pointsAnswer } from '@/lib/api/answers';
import { siteFileAnswer, type SiteFileState } from '@/lib/api/site';
import type { Point } from '@/lib/model/point';
import { Refusal } from '../../refusal';
import type { Panels } from '../../station/panels';
import type { Station } from '../../station/station';
import { parameter, route, type Call, type Route } from '../route';

function panelOf(panels: Panels, call: Call): string {
  const id = parameter(call, 'panel');
  if (!panels.get(id)) throw new Refusal(404, 'no-such-panel', `There is no panel ${id}.`);
  return id;
}

export function pointOf(panels: Panels, call: Call): { panel: string; point: Point } {
  const [panel, address] = [panelOf(panels, call), parameter(call, 'address')];
  const point = panels.point(panel, address);
  if (!point) throw new Refusal(404, 'no-such-point', `Panel ${panel} has no point ${address}.`);
  return { panel, point };
}

export function stationRoutes({ panels }: Station, siteFile: SiteFileState): Route[] {
  return [
    route({
      method: 'GET',
      path: '/panels',
      access: 'viewer',
      summary: 'The links and panels, with their status',
      answers: panelsAnswer,
      answer: ({ call }) =>
        call.json({ panels: panels.all().map((panel) => ({ ...panel, ...panels.contact(panel.id) })) }),
    }),
    route({
      method: 'GET',
      path: '/panels/:panel/points',
      access: 'viewer',
      summary: 'The points that are named or have reported',
      answers: pointsAnswer,
      answer: ({ call }) => call.json({ points: panels.points(panelOf(panels, call)) }),
    }),
    route({
      method: 'GET',
      path: '/panels/:panel/points/:address',
      access: 'viewer',
      summary: 'Any point that the panel could have',
      answers: pointAnswer,
      answer: ({ call }) => call.json(pointOf(panels, call).point),
    }),
    route({
      method: 'GET',
      path: '/points/:address',
      access: 'viewer',
      summary: 'An address on every panel that could have it',
      answer({ call }) {
        const points = panels.all().flatMap(({ id }) => {
          const point = panels.point(id, parameter(call, 'address'));
          return point ? { panel: id, ...point } : [];
        });
        return call.json({ points });
      },
    }),
    route({
      method: 'GET',
      path: '/site-file',
      access: 'admin',
      summary: 'When the site file was read, and why a change to it was refused',
      answers: siteFileAnswer,
      answer: ({ call }) => call.json(siteFile),
    }),
  ];
}
