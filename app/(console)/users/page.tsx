import type { ReactNode } from 'react';
import { Accounts } from '@/components/admin/accounts';

export default function UsersPage(): ReactNode {
  return <Accounts />;
}
