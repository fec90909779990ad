import type { Category } from '@/lib/model/category';

export interface Span {
  /** Of the entry that raised it. */
  id: number;
  event: string;
  panel: string;
  address: string;
  name: string;
  state: string;
  category: Category;
  collective: 0 | 1;
  raisedAt: number;
  /** Earlier than `raisedAt` if the event was open already, or continues one. */
  openedAt: number;
  /** The span whose handler and notes it took over: its event's last, or else the one that it replaced. */
  follows: number | null;
  /** If it is a further state of the same alarm, as a general alarm is of a local one: the first span of that line. */
  continues: number | null;
  /** For an alarm or a pre-alarm that was open already, in any state: the span whose place in the order it keeps. */
  firstId: number | null;
  incident: number | null;
  /** Its own id if it was raised as acknowledged. */
  acknowledgedId: number | null;
  /** Also set, without the id, when a span that continues it is acknowledged. */
  acknowledgedAt: number | null;
  endedId: number | null;
  endedAt: number | null;
  closedId: number | null;
  closedAt: number | null;
  detail: string | null;
  /** JSON. */
  traits: string | null;
}

/** Enough of a span to follow it. */
export type Followed = Pick<
  Span,
  'id' | 'openedAt' | 'continues' | 'firstId' | 'incident' | 'acknowledgedId' | 'endedId' | 'closedId'
>;
