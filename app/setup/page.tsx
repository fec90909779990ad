import type { ReactNode } from 'react';
import { FirstRun } from '@/components/sign-in/first-run';

export default function SetupPage(): ReactNode {
  return <FirstRun />;
}
