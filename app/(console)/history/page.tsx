import type { ReactNode } from 'react';
import { HistoryList } from '@/components/history/history-list';

export default function HistoryPage(): ReactNode {
  return <HistoryList />;
}
