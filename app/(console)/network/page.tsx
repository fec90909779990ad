import type { ReactNode } from 'react';
import { Network } from '@/components/network/network';

export default function NetworkPage(): ReactNode {
  return <Network />;
}
