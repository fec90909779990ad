import { useMutation, useMutationState, type UseMutationResult } from '@tanstack/react-query';
import type { HistoryPage } from '../api/history';
import { lastRaisedAt, latestRaise } from '../model/event';
import { handlerOf, type Row } from '../model/rows';
import { api } from './api';
import { useRead } from './history';
import { useStation } from './station';

const LOOK_MS = 2000;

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
 * been its `handler` since before it rang again takes it anew. That lets go for a moment, and whatever has come due
 * would leave, so it is not offered once the history has a taking since the last raise.
 */
export function useTakingOn(
  row: Row,
  isStranded: boolean,
): { takeOn: () => void; isTaken: boolean; error: Error | null } {
  const handler = handlerOf(row);
  const isMine = handler === useStation().session.identity.name;
  const mutationKey = ['taking on', row.lead.id, latestRaise(row.members)];
  const { mutate, isPending, error } = useMutation({
    mutationKey,
    async mutationFn() {
      if (isMine) await setHandling(row, false);
      await setHandling(row, true);
    },
  });
  const tries = useMutationState({ filters: { mutationKey }, select: ({ state }) => state.status });
  const isHeld = isStranded && handler !== undefined;
  const { data, failureCount } = useRead<HistoryPage>(
    '/history',
    { event: row.lead.id, kind: 'taken', limit: 1 },
    { enabled: isHeld, refreshMs: LOOK_MS },
  );
  // The button waits for the first answer, but not for a history that cannot be read.
  const isOnRecord = data ? data.entries.some(({ at }) => at >= lastRaisedAt(row.members)) : failureCount === 0;
  const isTakenHere = isMine && tries.some((status) => status !== 'error');
  return { takeOn: () => isPending || mutate(), isTaken: isHeld && (isOnRecord || isTakenHere), error };
}
