import { useMutation, useMutationState, type UseMutationResult } from '@tanstack/react-query';
import { latestRaise } from '../model/event';
import { handlerOf, type Row } from '../model/rows';
import { api } from './api';
import { useStation } from './station';

function setHandling(row: Row, isHandling: boolean): Promise<unknown> {
  const held = row.members.filter((event) => event === row.lead || event.handler !== null);
  return Promise.all(held.map(({ id }) => api(isHandling ? 'PUT' : 'DELETE', `/events/${id}/handler`)));
}

/** Takes a row on, or with false lets go of it. */
export function useHandling(row: Row): UseMutationResult<unknown, Error, boolean> {
  return useMutation({ mutationFn: (isHandling) => setHandling(row, isHandling) });
}

/**
 * Pauses the escalation of an alarm whose panel is offline. Only the act of taking it on does that, so someone who has
 * been its `handler` since before it rang again takes it anew.
 */
export function useTakingOn(row: Row): { takeOn: () => void; isTaken: boolean; error: Error | null } {
  const isMine = handlerOf(row) === useStation().session.identity.name;
  const mutationKey = ['taking on', row.lead.id, latestRaise(row.members)];
  const { mutate, isPending, error } = useMutation({
    mutationKey,
    async mutationFn() {
      if (isMine) await setHandling(row, false);
      await setHandling(row, true);
    },
  });
  const tries = useMutationState({ filters: { mutationKey }, select: ({ state }) => state.status });
  return { takeOn: () => isPending || mutate(), isTaken: isMine && tries.some((status) => status !== 'error'), error };
}
