// What a packet does to its panel's events, given its `Position` in the order of sending.

import type { PanelStatus } from '@/lib/model/panel';
import { pointKey } from '@/lib/model/point';
import { detailToRepeat, type Observation, type Standing } from '../../driver';
import type { Catalogue } from '../catalogue';
import { addressOf } from '../location';
import { condition, stateIs } from '../states';
import { CENTRAL_EVENT, isKey, isNet, isResent, removedComponents, VALUES, type Meaning } from './interpret';
import { CODE, type Packet } from './packet';
import type { Resend, ResendParts } from './resend';

/**
 * Ends the subject under which `Sequence` notes the packet that raised a state. Without it, the subject is the last
 * packet that told of it.
 */
const FIRST = ' first';

type Began = Extract<Observation, { type: 'began' }>;

interface Ending {
  over: Standing[];
  /** They ended, and a later packet has raised them again. */
  again: Standing[];
  /** Only a re-send can tell what stands now. */
  leavesDoubt: boolean;
}

export class Effects {
  /** The subject under which `Sequence` notes the latest reset, removal or restart. */
  readonly anyEnd: string;
  private readonly id: string;

  constructor(
    private readonly parts: ResendParts,
    private readonly catalogue: Catalogue,
    private readonly resend: Resend,
    private readonly status: () => PanelStatus,
  ) {
    this.id = catalogue.id;
    this.anyEnd = this.subject('any', 'end');
  }

  of(packet: Packet, meaning: Meaning): { observations: Observation[]; leavesDoubt: boolean } {
    const { over, again, leavesDoubt } = this.ending(packet, meaning);
    const begun = this.beginning(packet, meaning);
    const observations: Observation[] = [
      ...this.learning(packet, meaning),
      ...begun,
      ...this.switching(meaning),
      ...[...over, ...again].map(({ panel, address, slot }): Observation => ({
        type: 'ended',
        scope: { panel, address, slot },
      })),
      ...again.map((standing): Observation => {
        const { panel, address, state, category, slot } = standing;
        return {
          type: 'began',
          panel,
          address,
          condition: { ...condition(state, detailToRepeat(standing), category), slot },
        };
      }),
      ...this.silencing(packet, begun),
    ];
    return { observations, leavesDoubt };
  }

  /** That an address or a net is absent is stored only if it was taken for a point, or was asked for by name. */
  private learning({ code, subcode, net, data }: Packet, { memories = [] }: Meaning): Observation[] {
    // An interface that has lost the panel says ABSENT of everything.
    if (this.status() === 'offline') return [];
    const isPoint = (address: string): boolean =>
      this.catalogue.isListed(address) || this.parts.host.isInPointList(this.id, address);
    const isMissed = (address: string): boolean =>
      code === CODE.absent && (address !== addressOf({ net }) || this.catalogue.settings.nets.includes(net));
    const known = memories.filter(([address, { absent }]) => !absent || isMissed(address) || isPoint(address));
    const hasReadings = code === CODE.values && subcode === VALUES.analog && isNet(net);
    return [...this.catalogue.learn(known), ...(hasReadings ? [this.catalogue.keepReadings(net, data)] : [])];
  }

  /** An alarm begins even if it comes late. It is for the panel to say that it is over. */
  private beginning({ number }: Packet, { begins = [] }: Meaning): Began[] {
    const { sequence, position } = this.parts;
    return begins.map(({ address, condition }) => {
      const { slot, state } = condition;
      sequence.decide(this.subject(address, slot), position());
      if (this.isNew(address, slot)) sequence.decide(this.subject(address, slot + FIRST), position());
      const { isUnasked } = this.resend.stands({ address, slot }, number);
      // No panel is known to re-send an evacuation, so one passes for re-sent only while the re-send itself arrives.
      const news = isUnasked || (state === 'evacuation' && !this.resend.isArriving);
      return { type: 'began', panel: this.id, address, condition, news };
    });
  }

  private switching({ switches = [] }: Meaning): Observation[] {
    const { sequence, position } = this.parts;
    return switches.flatMap(({ address, state, holds, detail }) => {
      const subject = this.subject(address, state);
      if (sequence.isOvertaken(subject, position())) return [];
      sequence.decide(subject, position());
      return stateIs(holds, this.id, address, state, detail);
    });
  }

  /** A reset whose first copy was lost spares what came after it. */
  private ending(packet: Packet, { ends }: Meaning): Ending {
    if (!ends) return { over: [], again: [], leavesDoubt: false };
    const { sequence, position } = this.parts;
    sequence.decide(this.anyEnd, position());
    const meant = this.standing(ends);
    const isRemoval = packet.code === CODE.removeEvent;
    // A removal names a kind of panel fault, and only one of several may be meant.
    if (isRemoval && packet.subcode !== 0 && meant.length > 1) return { over: [], again: [], leavesDoubt: true };

    const isLater = ({ address, slot }: Standing, what = ''): boolean =>
      sequence.isOvertaken(this.subject(address, slot + what), position());
    const knows = ({ address, slot }: Standing, what = ''): boolean =>
      sequence.knows(this.subject(address, slot + what));
    // Nobody knows the number of an event from before the start, so the re-send decides on it.
    const isLeftToResend = (each: Standing): boolean => this.status() !== 'online' && !knows(each) && isResent(each);
    const over = meant.filter((each) => !isLater(each) && !isLeftToResend(each));
    const listed = isRemoval && packet.subcode === 0 ? removedComponents(packet) : [];
    const isListedAlarm = ({ address, category }: Standing): boolean =>
      category === 'alarm' && listed.includes(address);
    return {
      over,
      again: meant.filter((each) => isLater(each) && knows(each, FIRST) && !isLater(each, FIRST)),
      leavesDoubt: (over.length > 0 && sequence.mayBeOld(position())) || this.standing(isListedAlarm).length > 0,
    };
  }

  /** No packet ends a silence, so it is taken to last until a reset, a restart or something new. */
  private silencing(packet: Packet, begun: Began[]): Observation[] {
    const isSilence = isKey(packet, CENTRAL_EVENT.silence);
    const isNew = begun.some(({ address, condition: { slot }, news }) => news || this.isNew(address, slot));
    if (!isSilence && !isKey(packet, CENTRAL_EVENT.reset) && !isNew) return [];
    return [{ type: 'indications', panel: this.id, indications: isSilence ? ['silenced'] : [] }];
  }

  private isNew(address: string, slot: string): boolean {
    return this.parts.host.standing({ panel: this.id, address, slot }).length === 0;
  }

  private standing(where: (standing: Standing) => boolean): Standing[] {
    return this.parts.host.standing({ panel: this.id, where });
  }

  private subject(address: string, slot: string): string {
    return `${pointKey({ panel: this.id, address })} ${slot}`;
  }
}
