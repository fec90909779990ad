import { PANEL_ADDRESS } from '@/lib/model/panel';
import type { DriverHost, Scope } from '../driver';
import { OFFLINE } from './conditions';

/**
 * - lost: point 1 was not 0, and neither it nor the subsystem has said otherwise since
 * - dismissed: lost, and a technician has ended the fault
 */
export type ConnectionState = 'connected' | 'lost' | 'dismissed';

/** What is known of a subsystem's point 1. It is kept in the memory, since neither silence nor a restart mends a loss. */
export class Connection {
  /** The `offline` event. */
  readonly fault: Scope;
  private readonly key: string;

  constructor(
    panel: string,
    cluster: number,
    private readonly host: Pick<DriverHost, 'memory' | 'standing'>,
  ) {
    this.fault = { panel, address: PANEL_ADDRESS, slot: OFFLINE.slot };
    this.key = `connection ${cluster}`;
  }

  /** A fault that stands counts by itself: older versions stored nothing else. */
  get state(): ConnectionState {
    if (this.host.standing(this.fault).length > 0) return 'lost';
    const stored = this.host.memory.get(this.key);
    return stored === 'lost' || stored === 'dismissed' ? stored : 'connected';
  }

  set state(state: ConnectionState) {
    this.host.memory.set(this.key, state === 'connected' ? undefined : state);
  }
}
