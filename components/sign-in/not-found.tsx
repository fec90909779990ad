import type { ReactNode } from 'react';
import { ConsoleLink } from './console-link';
import { Entrance } from './entrance';

export function NotFound(): ReactNode {
  return (
    <Entrance>
      <p>There is no such page.</p>
      <ConsoleLink />
    </Entrance>
  );
}
