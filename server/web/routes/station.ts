import { Refusal } from '../../refusal';
import type { Station } from '../../station/station';
import { parameter, type Call, type Route } from '../route';

export function stationRoutes({ panels }: Station): Route[] {
  function panelOf(call: Call): string {
    const id = parameter(call, 'panel');
    if (!panels.get(id)) throw new Refusal(404, 'no-such-panel', `There is no panel ${id}.`);
    return id;
  }

  return [
    {
      method: 'GET',
      path: '/panels',
      access: 'viewer',
      answer: (call) => call.json({ panels: panels.all().map((panel) => ({ ...panel, ...panels.contact(panel.id) })) }),
    },
    {
      method: 'GET',
      path: '/panels/:panel/points',
      access: 'viewer',
      answer: (call) => call.json({ points: panels.points(panelOf(call)) }),
    },
    {
      method: 'GET',
      path: '/panels/:panel/points/:address',
      access: 'viewer',
      answer(call) {
        const [panel, address] = [panelOf(call), parameter(call, 'address')];
        const point = panels.point(panel, address);
        if (!point) throw new Refusal(404, 'no-such-point', `Panel ${panel} has no point ${address}.`);
        return call.json(point);
      },
    },
    {
      method: 'GET',
      path: '/points/:address',
      access: 'viewer',
      answer(call) {
        const points = panels.all().flatMap(({ id }) => {
          const point = panels.point(id, parameter(call, 'address'));
          return point ? { panel: id, ...point } : [];
        });
        return call.json({ points });
      },
    },
  ];
}
