'use client';

import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';

/** A page that fails leaves the category bar, the first alarm and the sound running. */
export default function PageError(): ReactNode {
  return (
    <Notice title="This page has failed">
      <Button onClick={() => location.reload()}>Load it again</Button>
    </Notice>
  );
}
