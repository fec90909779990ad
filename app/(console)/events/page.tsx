import type { ReactNode } from 'react';
import { EventList } from '@/components/events/event-list';

export default function EventsPage(): ReactNode {
  return <EventList />;
}
