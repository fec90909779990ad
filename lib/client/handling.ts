import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import type { Row } from '../model/rows';
import { ask } from './api';

function setHandling(row: Row, isHandling: boolean): Promise<unknown> {
  const held = row.members.filter((event) => event === row.lead || event.handler !== null);
  return Promise.all(
    held.map(({ id }) => ask(`${isHandling ? 'PUT' : 'DELETE'} /events/:id/handler`, { params: { id } })),
  );
}

/** Takes a row on, or with false lets go of it. */
export function useHandling(row: Row): UseMutationResult<unknown, Error, boolean> {
  return useMutation({ mutationFn: (isHandling) => setHandling(row, isHandling) });
}
