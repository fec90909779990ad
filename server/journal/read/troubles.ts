import type { Sql } from '../../storage/sql';
import { idsIn } from './ids';

export interface Troubles {
  panel: string;
  address: string;
  drifts: number;
  faults: number;
  falseAlarms: number;
}

/**
 * What each point has given since `from`. A false alarm counts against the point that began its incident, and against
 * each detector in that point that reported within a minute.
 */
export function troublesSince(sql: Sql, from: number): Troubles[] {
  return sql.read(() => {
    const first = idsIn(sql, { from, to: Infinity })[0]?.first ?? Number.MAX_SAFE_INTEGER;
    return sql.rows<Troubles>(
      `WITH cause AS (
        SELECT Span.id, panel, address, raisedAt FROM Incident JOIN Span ON Span.id = Incident.id
        WHERE Incident.id >= ?1 AND verdict = 'false-alarm'
      ) SELECT panel, address, sum(drift) AS drifts, sum(fault) AS faults, sum(alarm) AS falseAlarms FROM (
        SELECT panel, address, state = 'drift' AS drift, category = 'fault' AS fault, 0 AS alarm FROM Span
        WHERE id >= ?1 AND collective = 0 AND (state = 'drift' OR category = 'fault')
        UNION ALL SELECT panel, address, 0, 0, 1 FROM cause
        UNION ALL SELECT panel, address, 0, 0, 1 FROM (
          SELECT DISTINCT cause.id, Span.panel, Span.address FROM cause JOIN Span ON Span.id BETWEEN cause.id - 10 AND cause.id + 1000
          WHERE Span.panel = cause.panel AND state = 'active' AND abs(Span.raisedAt - cause.raisedAt) < 60000
            AND traits ->> '$.ancestors[0]' = cause.address
        )
      ) GROUP BY panel, address`,
      first,
    );
  });
}
