import { useEffect } from 'react';
import { useStation } from '@/lib/client/station';
import { useUrlQuery } from '../history/url-query';
import { useFocus } from '../shell/focus';

/** A message links to `?event=ID`. While the event is open that shows its point, and afterwards its history. */
export function useLinkedEvent(): void {
  const [{ event: id }, change] = useUrlQuery();
  const { status, events } = useStation();
  const { choose } = useFocus();
  useEffect(() => {
    if (id === undefined || status !== 'live') return;
    const event = events.find((each) => each.id === id);
    if (!event) return history.replaceState(null, '', `/history/?event=${encodeURIComponent(id)}`);
    choose({ panel: event.panel, address: event.address });
    change({ event: undefined });
  }, [id, status, events, choose, change]);
}
