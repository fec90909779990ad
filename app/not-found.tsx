import type { ReactNode } from 'react';
import { NotFound } from '@/components/sign-in/not-found';

export default function NotFoundPage(): ReactNode {
  return <NotFound />;
}
