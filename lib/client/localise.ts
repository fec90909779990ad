// What the station sends is put into the user's language once, here, so that no component can forget to.

import type { StationEvent } from '../model/event';
import type { Panel } from '../model/panel';
import type { Point } from '../model/point';
import type { Words } from '../words/words';

export function localEvent(t: Words, event: StationEvent): StationEvent {
  const { name, label, detail, detailCode } = event;
  return { ...event, name: t.nameOf(name), label: t.nameOf(label), detail: detail && t.text(detailCode ?? detail) };
}

export function localPanel(t: Words, panel: Panel): Panel {
  return { ...panel, name: t.nameOf(panel.name), model: t.nameOf(panel.model) };
}

export function localPoint<P extends Point>(t: Words, point: P): P {
  const { name, label, note } = point;
  return { ...point, name: t.nameOf(name), label: t.nameOf(label), note: note && t.nameOf(note) };
}
