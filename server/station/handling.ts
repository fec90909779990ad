// What people add to an event: notes, and who is handling it. None of it reaches a panel or changes an event's state.

import { isCalling, isPanelsWord, type Note, type Subject } from '@/lib/model/event';
import { text } from '@/lib/words/text';
import { Refusal } from '../refusal';
import type { Writer } from './commands';
import { Draft } from './draft';
import type { OpenEvent } from './image';

/** An open event carries its latest notes. The history has them all. */
export const NOTES_CARRIED = 20;

export class Handling {
  constructor(private readonly writer: Pick<Writer, 'image' | 'take' | 'commit'>) {}

  /** The event may have closed while the note was typed. Then only the history gets it. */
  async addNote({ id, panel, address, name, state, category }: Subject, words: string, user: string): Promise<Note> {
    const draft = new Draft();
    const note = { at: draft.at, user, text: words };
    const open = this.writer.image.get(id);
    if (open) this.revise({ ...open, notes: [...open.notes, note].slice(-NOTES_CARRIED) }, draft);
    draft.note({ kind: 'note', event: id, panel, address, name, state, category, user, text: words });
    await this.store(draft);
    return note;
  }

  /** Anyone may take an event over. Only its handler may let go of it. */
  async setHandling(id: string, user: string, isHandling: boolean): Promise<void> {
    const event = this.writer.image.get(id);
    if (!event) throw new Refusal(404, 'no-such-event', text('station.no-such-open-event'));
    if (isHandling ? event.handler === user && !this.hasRungSince(event) : event.handler !== user) return;
    const draft = new Draft();
    const { panel, address, name, state, category } = event;
    this.revise({ ...event, handler: isHandling ? user : null, takenAt: isHandling ? draft.at : null }, draft);
    draft.note({ kind: isHandling ? 'taken' : 'released', event: id, panel, address, name, state, category, user });
    await this.store(draft);
  }

  /** Taking on pauses the escalation of what waits at that moment, so its handler may do it again for what came later. */
  private hasRungSince({ panel, acknowledged, takenAt }: OpenEvent): boolean {
    if (takenAt === null) return !acknowledged;
    return this.writer.image
      .all()
      .some((other) => other.panel === panel && isCalling(other) && isPanelsWord(other) && other.raisedAt > takenAt);
  }

  private revise(event: OpenEvent, draft: Draft): void {
    this.writer.take([{ kind: 'revised', event, closes: false }], draft);
  }

  private store(draft: Draft): Promise<void> {
    return new Promise((stored) => this.writer.commit(draft, stored));
  }
}
