import { panelsAnswer, pointAnswer, pointsAnswer } from '@/lib/api/answers';
import { siteFileAnswer, type SiteFileState } from '@/lib/api/site';
import type { Station } from '../../station/api';
import { panelOf, pointOf } from '../point-parameters';
import { parameter, route, type Route } from '../route';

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
