'use client';

import { useState, type ReactNode } from 'react';
import type { Row } from '@/lib/model/rows';
import { Button } from '../ui/button';
import { EventRow } from './event-row';

const PAGE = 50;

/** The most severe come first, so a long list is drawn a page at a time. */
export function Rows({ rows, narrow }: { rows: Row[]; narrow?: boolean }): ReactNode {
  const [limit, setLimit] = useState(PAGE);
  return (
    <>
      <ul aria-label="Open events">
        {rows.slice(0, limit).map((row) => (
          <EventRow key={row.lead.id} row={row} narrow={narrow} />
        ))}
      </ul>
      {rows.length > limit && (
        <Button className="m-3 shrink-0" onClick={() => setLimit(limit + PAGE)}>
          Show more of the other {rows.length - limit}
        </Button>
      )}
    </>
  );
}
