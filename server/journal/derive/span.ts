import type { Category } from '@/lib/model/category';
import type { Traits } from '@/lib/model/entry';
import type { Text } from '@/lib/model/text';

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
  /** If it is a further state of the same alarm, as a general alarm is of a local one: the first of those spans. */
  continues: number | null;
  /** For an alarm or a pre-alarm that was open already, in any state: the span whose `order` it keeps. */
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
  /** `SpanTraits` as JSON. */
  traits: string | null;
}

/** Copied from the entry that raised the span, which may be archived while the span is still open. */
export type SpanTraits = Partial<Traits> & { detailCode?: Text };

/** Enough of a span to follow it. */
export type Followed = Pick<
  Span,
  'id' | 'openedAt' | 'continues' | 'firstId' | 'incident' | 'acknowledgedId' | 'endedId' | 'closedId'
>;
