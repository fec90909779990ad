// One unit's telegrams through the tables and the station's rules, with no link.

import { scriptedStation } from '../../../testing/scripted-station';
import { interpret } from '../interpret';
import { treatment } from '../commands';
import { parseTelegram } from '../telegram';
import { Units } from '../units';
import { CC11, CZ10, CZ12 } from './panels';
import { linkWith } from './rig';

export function bench(model: string) {
  const memory = new Map<string, string>();
  const unit = new Units(linkWith({ panels: [CZ10, CZ12, CC11] }), memory).all().find((each) => each.model === model);
  if (!unit) throw new Error(`No ${model}`);
  const { station, main, stop } = scriptedStation({}, ['unused']);
  // Only the rules are wanted, and no timer of the link.
  stop();
  return {
    unit,
    address: unit.address,
    events: () => station.events(),
    active: () =>
      station.image
        .standing({ panel: unit.id })
        .map(({ address, state }) => `${address} ${state}`)
        .sort(),
    /** Takes "W A107 8501, W A100 0082", each with a separator behind it if not M. Says whether the last needs a poll. */
    hear(messages: string) {
      const meanings = messages.split(', ').map((message) => {
        const [sector, fields, data, separator = 'M'] = message.split(' ');
        const telegram = parseTelegram(sector + unit.address + fields + separator + data);
        if (!telegram) throw new Error(`${message} is no telegram`);
        const meaning = interpret(telegram, unit, (scope) => station.image.standing(scope));
        main.host.report(meaning);
        return meaning;
      });
      return meanings.at(-1)?.needsPoll;
    },
    /** The telegrams that would acknowledge and reset the first event; null where the station offers none. */
    treatments() {
      const [event] = station.image.all();
      return [
        event.acknowledgeGroup && treatment('acknowledge', event, unit)?.telegram,
        event.resetGroup && treatment('reset', event, unit)?.telegram,
      ];
    },
  };
}
