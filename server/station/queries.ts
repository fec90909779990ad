// What the station asks a driver. These calls come in the middle of an alarm, a page or a timer, so none may throw.

import type { Driver } from '../protocols/driver';

export type Queries = Pick<Driver, 'timing' | 'panels' | 'point' | 'points' | 'addresses' | 'contact'>;

/** A query that throws is answered with "not known", and `failed` hears of it. `current` gives the running driver. */
export function guardedQueries(current: () => Queries, failed: (error: unknown) => void): Queries {
  let panels = current().panels();
  function ask<Answer>(query: (driver: Queries) => Answer, unknown: Answer): Answer {
    try {
      return query(current());
    } catch (error) {
      failed(error);
      return unknown;
    }
  }
  return {
    get timing() {
      return current().timing;
    },
    // An empty list would read as panels that have left the site file, and close their alarms.
    panels: () => (panels = ask((driver) => driver.panels(), panels)),
    point: (...given) => ask((driver) => driver.point(...given), undefined),
    points: (...given) => ask((driver) => driver.points(...given), []),
    addresses: (...given) => ask((driver) => driver.addresses(...given), []),
    contact: (...given) => ask((driver) => driver.contact(...given), { lastHeard: null, parts: [] }),
  };
}
