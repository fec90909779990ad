// Whatever happens, after a quiet spell the station's picture equals the panels' own state.
// WATCHROOM_SEED and WATCHROOM_RUNS choose other histories, or more.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../../refusal';
import { histories, mishapOf, PANELS } from './testing/histories';
import { Ledger } from './testing/ledger';
import { MINUTE, SECOND, startSite } from './testing/rig';

const SEED = Number(process.env.WATCHROOM_SEED ?? 1745);
const RUNS = Number(process.env.WATCHROOM_RUNS ?? 50);
/** Real time. It is there to stop the shrinking of a long counterexample. */
const LIMIT_MS = MINUTE + RUNS * 4 * SECOND;
/** Shorter than the routine poll, which would mend anything. */
const QUIET_MS = 5 * MINUTE;
const ROUTINE_MS = 11 * MINUTE;
/** A CK1142 does not tell of an absence shorter than the presence time, with one interval to spare. */
const UNNOTICED_MS = 120 * SECOND;
/** The station's own states, and drift, which no poll lists. */
const NOT_THE_UNITS = ['offline', 'sync-fault', 'drift'];

type History = typeof histories extends fc.Arbitrary<infer Value> ? Value : never;

class Play {
  private readonly site: ReturnType<typeof startSite>;
  private readonly ledgers = new Map<string, Ledger>();
  private readonly inventions: string[] = [];
  private readonly offlineSince = new Map<number, number>();
  private unnoticedAbsence = false;
  private commands = 0;

  constructor(private readonly history: History) {
    const { protocol, parameters } = history;
    this.site = startSite({
      link: { protocol, panels: PANELS },
      parameters: ({ id }) => ({ ...parameters[id], v2Ms: 90 * SECOND }),
      ms: 0,
    });
    for (const { settings, unit } of this.site.network.panels) this.ledgers.set(settings.id, new Ledger(unit));
    this.site.onStored = ({ kind, panel, address, state, raw }) => {
      if ((kind !== 'raised' && kind !== 'ended') || NOT_THE_UNITS.includes(state)) return;
      if (this.ledgers.get(panel)?.claim(kind, `${address} ${state}`) === false) {
        this.inventions.push(`${panel} ${address} ${state} ${kind} by ${raw ?? 'a poll'}`);
      }
    };
  }

  async run() {
    this.site.pass(15 * SECOND);
    for (const spell of this.history.spells) {
      for (const [action, pauseMs] of spell) {
        await this.act(action);
        this.site.pass(pauseMs);
      }
      this.calm();
      await this.judge();
    }
  }

  private async act({ type, mishap, operator, refresh, waitMs, stationDownMs }: History['spells'][number][number][0]) {
    const { site } = this;
    if (type !== undefined) this.type(type);
    if (mishap) site.wire.mishaps[mishap.direction][mishap.after] = mishapOf(mishap);
    if (operator !== undefined) await this.treat(operator);
    if (refresh && site.status(refresh) !== 'offline') await site.command('refresh', 'panel', refresh, 0);
    if (waitMs) site.pass(waitMs);
    if (stationDownMs === undefined) return;
    site.stopStation();
    site.pass(stationDownMs);
    site.startStation();
  }

  private type(line: string) {
    this.site.type(line, 0);
    const { offline } = this.site.gateway;
    for (const unit of offline) if (!this.offlineSince.has(unit)) this.offlineSince.set(unit, Date.now());
    for (const [unit, since] of this.offlineSince) {
      if (offline.has(unit)) continue;
      this.offlineSince.delete(unit);
      this.unnoticedAbsence ||= this.history.protocol === 'ck1142' && Date.now() - since < UNNOTICED_MS;
    }
  }

  private async treat(choice: number) {
    const events = this.site.station.events();
    const event = events[choice % events.length];
    if (!event) return;
    try {
      await this.site.submit({ action: event.acknowledged ? 'reset' : 'acknowledge', event: event.id }, 0);
      this.commands++;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }

  private calm() {
    const { site } = this;
    this.type('end cut; end gateway-offline; damage 0; lose-ack 0; nak 0; deny 0');
    for (const { settings, unit } of site.network.panels) {
      this.type(`use ${settings.id}; end offline`);
      unit.silentSectors.clear();
      unit.nextFrameLacks = undefined;
    }
    site.pass(this.unnoticedAbsence ? ROUTINE_MS : QUIET_MS);
  }

  private async judge() {
    const { site } = this;
    const active = (panel: string) =>
      site.station.events().filter((event) => event.panel === panel && event.active && event.state !== 'drift');
    const words = (states: { address: string; state: string }[]) => states.map((s) => `${s.address} ${s.state}`).sort();

    expect(this.inventions, 'events raised twice or ended by mistake').toEqual([]);
    expect(words(active('loop'))).toEqual([...site.gateway.faults].map((fault) => `panel ${fault}`).sort());
    for (const { settings, unit } of site.network.panels) {
      const { id, model } = settings;
      expect(site.status(id), id).toBe('online');
      expect(words(active(id)), id).toEqual(words(unit.states()));
      if (model === 'cc11') {
        const ringing = (s: { state: string; acknowledged: boolean }) => s.state === 'alarm' && !s.acknowledged;
        expect(words(active(id).filter(ringing)), 'unacknowledged').toEqual(words(unit.states().filter(ringing)));
      }
      if (model === 'cz10' && !this.unnoticedAbsence) {
        expect(['unknown', unit.organization], id).toContain(site.point('W.A1', id)?.value);
      }
      this.ledgers.get(id)?.settle();
    }
    expect(site.sentCommands.length, 'commands that reached the gateway').toBeLessThanOrEqual(this.commands);

    const before = site.station.events();
    await site.command('refresh', 'panel', 'loop', 30 * SECOND);
    expect(site.station.events(), 'events after one more poll').toEqual(before);
  }
}

test(
  'after any history of alarms and outages the picture equals the panels, with no event doubled or ended by mistake',
  { timeout: 2 * LIMIT_MS },
  () =>
    fc.assert(
      fc.asyncProperty(histories, (history) => new Play(history).run()),
      { seed: SEED, numRuns: RUNS, interruptAfterTimeLimit: LIMIT_MS, markInterruptAsFailure: true },
    ),
);
