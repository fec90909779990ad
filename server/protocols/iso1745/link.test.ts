import { describe, expect, test } from 'vitest';
import { verbatim } from '@/lib/words/text';
import { Link, type Input } from './link';

/** Inputs and effects are words. A telegram is written "UBT:text". */
function conversation(start = 'EOT UBL timeout') {
  const queue: string[] = [];
  let last = '';
  let timerMs: number | null = null;
  const link = new Link(
    { waiting: () => queue.length > 0, take: () => (last = queue.shift() ?? 'filler'), repeat: () => last },
    15_000,
  );
  const hear = (words: string) =>
    words
      .split(' ')
      .filter(Boolean)
      .flatMap((word) => {
        const [type, telegram] = word.split(':');
        return link.handle({ type, telegram, cause: verbatim('unplugged') } as Input);
      })
      .flatMap((effect) => {
        if (effect.type === 'wait') return ((timerMs = effect.ms), []);
        if (effect.type === 'store') return `store:${effect.telegram}`;
        if (effect.type !== 'send') return effect.type;
        return effect.unit.type === 'UBT' ? `UBT:${effect.unit.telegram}` : effect.unit.type;
      })
      .join(' ');
  hear(start);
  return { hear, queue, timer: () => timerMs };
}

describe('starting', () => {
  test('the station says nothing until the gateway starts the link', () => {
    const { hear, queue } = conversation('');
    queue.push('off');
    expect(hear('queued UBL ENQ UBT:fire ACK NAK damaged timeout')).toBe('');
  });

  test('the link is up once a UBL has gone each way, and no command leaves before', () => {
    const { hear, queue } = conversation('');
    queue.push('off');
    expect(hear('EOT')).toBe('ACK');
    expect(hear('UBL queued')).toBe('drained');
    expect(hear('timeout')).toBe('UBL up');
  });

  test.each([
    ['on an idle line', ''],
    ['during our pause', 'UBL'],
    ['where a telegram was announced', 'ENQ'],
    ['while a telegram is being stored', 'ENQ UBT:fire'],
    ['long after a telegram, from a gateway that missed our ACK', 'ENQ UBT:fire stored timeout'],
  ])('an EOT %s restarts the link', (_when, before) => {
    const { hear } = conversation();
    hear(before);
    expect(hear('EOT')).toBe('down ACK');
    expect(hear('stored UBL timeout')).toBe('drained UBL up');
  });

  test.each(['UBL', 'UBL ACK', 'UBL ACK ACK'])('an EOT during our own telegram (%s) restarts the link', (before) => {
    const { hear, queue } = conversation();
    queue.push('off');
    hear(before);
    expect(hear('EOT')).toBe('down ACK');
  });
});

describe('an idle line', () => {
  test('a UBL is answered after a quarter of a second', () => {
    const { hear, timer } = conversation();
    expect([hear('UBL'), timer()]).toEqual(['drained', 250]);
    expect([hear('timeout'), timer()]).toEqual(['UBL', 15_000]);
  });

  test('a waiting command asks for the line at once', () => {
    const { hear, queue } = conversation();
    queue.push('off');
    expect(hear('queued')).toBe('');
    expect(hear('UBL')).toBe('drained ENQ');
  });

  test('a command that turns up during the pause ends it', () => {
    const { hear, queue } = conversation();
    hear('UBL');
    queue.push('off');
    expect(hear('queued')).toBe('ENQ');
  });

  test.each(['timeout', 'lost'])('after %s the link is down, and stays silent until an EOT', (trouble) => {
    const { hear } = conversation();
    expect(hear(trouble)).toBe('down');
    expect(hear('UBL ENQ')).toBe('');
    expect(hear('EOT')).toBe('ACK');
  });
});

describe("the gateway's telegram", () => {
  test('is on disk before it is ACKed', () => {
    const { hear } = conversation();
    expect(hear('ENQ')).toBe('ACK');
    expect(hear('UBT:fire')).toBe('store:fire');
    expect(hear('stored')).toBe('ACK');
    expect(hear('EOT')).toBe('ACK');
  });

  test('is stored once when the gateway repeats it', () => {
    expect(conversation().hear('ENQ UBT:fire UBT:fire stored UBT:fire')).toBe('ACK store:fire ACK ACK');
  });

  test('is stored again when it comes anew', () => {
    expect(conversation().hear('ENQ UBT:fire stored EOT ENQ UBT:fire')).toBe('ACK store:fire ACK ACK ACK store:fire');
  });

  test('is taken even if its ENQ was lost', () => {
    expect(conversation().hear('UBT:fire')).toBe('store:fire');
  });

  test('is refused while damaged, and taken when it comes whole', () => {
    expect(conversation().hear('ENQ damaged damaged UBT:fire')).toBe('ACK NAK NAK store:fire');
  });

  test('is followed by our ENQ if a command waits, so a flood cannot hold it back', () => {
    const { hear, queue } = conversation();
    hear('ENQ UBT:fire stored');
    queue.push('off');
    expect(hear('EOT ACK')).toBe('ENQ UBT:off');
  });

  test('that never follows its ENQ is a sign of a restart whose EOT was garbled', () => {
    const { hear, queue } = conversation();
    queue.push('poll');
    expect(hear('ENQ UBL queued timeout')).toBe('ACK slipped drained UBL');
    expect(hear('UBL')).toBe('drained ENQ');
  });

  test('may still wait although a UBL comes, if we refused a garbled ENQ', () => {
    const { hear } = conversation();
    expect(hear('damaged UBL timeout')).toBe('NAK UBL');
    expect(hear('UBL')).toBe('drained');
  });
});

describe('our telegram', () => {
  const asking = (...telegrams: string[]) => {
    const talk = conversation();
    talk.queue.push(...telegrams);
    talk.hear('UBL');
    return talk;
  };

  test('goes as ENQ, block and EOT, and we keep the turn', () => {
    const { hear } = asking('off', 'on');
    expect(hear('ACK')).toBe('UBT:off');
    expect(hear('ACK')).toBe('EOT delivered');
    expect(hear('ACK')).toBe('drained ENQ');
    expect(hear('ACK ACK ACK timeout')).toBe('UBT:on EOT delivered drained UBL');
  });

  test('gives way when the gateway answers our EOT with ENQ', () => {
    expect(asking('off', 'on').hear('ACK ACK ENQ UBT:fire')).toBe('UBT:off EOT delivered ACK store:fire');
  });

  test("waits for the gateway's UBL after a denial", () => {
    const { hear } = asking('off');
    expect(hear('NAK')).toBe('UBL');
    expect(hear('ENQ UBT:fire stored EOT')).toBe('ACK store:fire ACK ACK');
    expect(hear('UBL')).toBe('drained ENQ');
  });

  test.each([
    ['block', 'ACK', 'UBT:off'],
    ['EOT', 'ACK ACK', 'EOT'],
    ['UBL', 'ACK ACK ACK timeout', 'UBL'],
  ])('a refused %s is repeated three times, and then the link is down', (_what, before, unit) => {
    const { hear } = asking('off');
    hear(before);
    expect(hear('NAK NAK NAK')).toBe(`${unit} ${unit} ${unit}`);
    expect(hear('NAK NAK')).toBe('down');
  });

  test('refusals are counted for each unit anew', () => {
    const { hear } = asking('off');
    hear('ACK NAK NAK NAK ACK');
    expect(hear('NAK NAK NAK ACK')).toBe('EOT EOT EOT drained');
  });

  test('is never repeated on silence: it may have arrived', () => {
    expect(asking('off').hear('ACK timeout')).toBe('UBT:off down');
  });
});
