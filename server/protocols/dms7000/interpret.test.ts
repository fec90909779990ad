import { describe, expect, test } from 'vitest';
import { bench } from './testing/bench';

describe('what each message raises and what ends it', () => {
  // model, message, event, category, data B of its acknowledge and reset, the message that ends it
  test.each([
    ['cz10', 'W A107 8501', 'W.A1.07 local-alarm', 'alarm', '80 83', 'W A100 0085'],
    ['cz10', 'W A196 0502', 'W.A1.96 local-alarm', 'alarm', '80 83', 'W A196 0085'],
    ['cz10', 'P E203 8600', 'P.E2.03 general-alarm', 'alarm', '80 83', 'P E200 0085'],
    ['cz10', 'W 2450 0601', 'W.24.50 general-alarm', 'alarm', '80 83', 'W 0000 0085'],
    ['cz10', 'W A107 6456', 'W.A1.07 off', 'disabled', '89 -', 'W A107 643C'],
    ['cz10', 'W A107 6446', 'W.A1.07 fault', 'fault', '86 8C', 'W A107 643C'],
    ['cz10', 'W A107 6447', 'W.A1.07 object-fault', 'fault', '86 8C', 'W A107 643C'],
    ['cz10', 'W A107 6457', 'W.A1.07 test', 'test', '89 -', 'W A107 643C'],
    ['cz10', 'W A107 640B', 'W.A1.07 test-alarm', 'test', '89 -', 'W A107 643C'],
    ['cz10', 'W 0201 674F', 'W.02.01 active', 'status', '89 -', 'W 0201 673C'],
    ['cz10', 'W 0201 6746', 'W.02.01 fault', 'fault', '86 8C', 'W 0201 673C'],
    ['cz10', 'W 0201 6747', 'W.02.01 object-fault', 'fault', '89 -', 'W 0201 673C'],
    ['cz10', 'W 0201 6762', 'W.02.01 transmission-fault', 'fault', '86 8C', 'W 0201 673C'],
    ['cz10', 'W 0201 6756', 'W.02.01 off', 'disabled', '89 -', 'W 0201 673C'],
    ['cz10', 'W 0201 6748', 'W.02.01 drift', 'status', '- -', 'W 0201 673C'],
    ['cz10', 'W 0201 670B', 'W.02.01 test-alarm', 'test', '89 -', 'W 0201 673C'],
    ['cz10', 'L B8EB 8400', 'L.B8 prealarm', 'prealarm', '80 83', 'L B800 0085'],
    ['cz10', 'L B1EB 0400', 'L.B1 prealarm', 'prealarm', '80 83', 'L B100 0085'],
    ['cz10', 'L B1EB 8800', 'L.B1 extinguishing-alarm', 'alarm', '80 83', 'L B100 0085'],
    ['cz10', 'L B1AE 4D5D', 'L.B1 off', 'disabled', '89 -', 'L B1AE 4D5A'],
    ['cz10', 'L B1AE 4D5B', 'L.B1 automatic-off', 'disabled', '89 -', 'L B1AE 4D5A'],
    ['cz10', 'L B1E4 5C00', 'L.B1 subsequent-fault', 'fault', '86 8C', 'L B1E4 5C3B'],
    ['cz10', 'G D4EB 8200', 'G.D4 prealarm', 'prealarm', '80 83', 'G D400 0085'],
    ['cz10', 'G D4EB 0700', 'G.D4 gas-alarm', 'alarm', '80 83', 'G D400 0085'],
    ['cz10', 'G D4EC 633A', 'G.D4 part-off', 'disabled', '89 -', 'G D4EC 633B'],
    ['cz10', 'G D4EA 094F', 'G.D4 alarm-transmission', 'alarm', '80 -', 'G D4EA 094D'],
    ['cz10', 'P E196 414F', 'P.E1.96 active', 'status', '89 -', 'P E196 413C'],
    ['cz10', 'P E1BD 414F', 'P.E1.BD active', 'status', '89 -', 'P E1BD 413C'],
    ['cz10', 'P 0703 684F', 'P.07.03 active', 'status', '89 -', 'P 0703 684D'],
    ['cz10', 'P 0703 6863', 'P.07.03 confirmed', 'status', '89 -', 'P 0703 684D'],
    ['cz10', 'P 0703 6862', 'P.07.03 transmission-fault', 'fault', '- -', 'P 0703 684D'],
    ['cz10', 'P E241 614F', 'P.E2.41 active', 'status', '89 -', 'P E241 613C'],
    ['cz10', 'P E241 6146', 'P.E2.41 fault', 'fault', '86 8C', 'P E241 613C'],
    ['cz10', 'P E241 6156', 'P.E2.41 off', 'disabled', '89 -', 'P E241 613C'],
    ['cz10', 'P E240 4146', 'P.E2.40 fault', 'fault', '86 8C', 'P E240 413C'],
    ['cz10', 'P E240 4156', 'P.E2.40 off', 'disabled', '89 -', 'P E240 413C'],
    ['cz10', 'P E240 4157', 'P.E2.40 test', 'test', '89 -', 'P E240 413C'],
    ['cz10', 'P 0601 410B', 'P.06.01 test-alarm', 'test', '89 -', 'P 0601 413C'],
    ['cz10', 'P 0601 4162', 'P.06.01 transmission-fault', 'fault', '86 8C', 'P 0601 413C'],
    ['cz10', 'Z 0000 3A3A', 'panel fault', 'fault', '86 8C', 'Z 0000 3A3B'],
    ['cz10', 'Z 0000 5C00', 'panel subsequent-fault', 'fault', '86 8C', 'Z 0000 5C3B'],
    ['cz10', 'Z 0000 633A', 'panel part-off', 'disabled', '89 -', 'Z 0000 633B'],
    ['cz10', 'Z 0000 3C3D', 'panel battery-operation', 'fault', '86 8C', 'Z 0000 3C3C'],
    ['cz10', 'Z 0000 3C46', 'panel power-fault', 'fault', '86 8C', 'Z 0000 3C3C'],
    ['cz10', 'Z 0000 3846', 'panel network-fault', 'fault', '86 8C', 'Z 0000 383C'],
    ['cz10', 'Z 0000 4446', 'panel offline', 'fault', '- -', 'Z 0000 443C'],
    ['cz10', 'Z 0000 3B4F', 'panel fault-transmission', 'status', '89 -', 'Z 0000 3B4D'],
    ['cz10', 'W A1CE 4F55', 'W.A1 external-fault', 'fault', '86 8C', 'W A1CE 4F56'],
    ['cz10', 'W A1CD 0081', 'W.A1 impending-v1', 'alarm', '80 83', 'W A100 0085'],
    ['cz10', 'L B2CD 0684', 'L.B2 impending-v2', 'alarm', '80 83', 'L B200 0085'],
    ['cz10', 'P E2CD 0600', 'P.E2 general-alarm', 'alarm', '80 83', 'P E200 0085'],
    ['cz10', 'W A1CF 8500', 'W.A1.CF local-alarm', 'alarm', '80 83', 'W A1CF 0085'],
    ['cz10', 'W A1E9 3B4F', 'W.A1 fault-transmission', 'status', '89 -', 'W A1E9 3B4D'],
    ['cz10', 'P E2ED 3A3A', 'P.E2 fault', 'fault', '86 8C', 'P E200 3A3B'],
    ['gateway', 'Z 0000 4446', 'panel offline', 'fault', '86 -', 'Z 0000 443C'],
    ['gateway', 'Z 0000 4546', 'panel remote-system-fault', 'fault', '86 -', 'Z 0000 453C'],
    ['cc11', 'W 03B7 0107', 'W.03.B7 alarm', 'alarm', '80 83', 'W 03B7 0185'],
    ['cc11', 'W 03ED 645F', 'W.03.ED not-ready', 'fault', '86 -', 'W 03ED 643C'],
    ['cc11', 'W B2EC 675F', 'W.B2.EC not-ready', 'fault', '86 -', 'W B2EC 673C'],
    ['cc11', 'W 04C0 6856', 'W.04.C0 off', 'disabled', '89 -', 'W 04C0 684D'],
    ['cc11', 'W 04C0 6846', 'W.04.C0 fault', 'fault', '86 -', 'W 04C0 684D'],
    ['cc11', 'W A2ED 743A', 'W.A2 fault', 'fault', '86 -', 'W A2ED 743B'],
    ['cc11', 'Z 0021 3446', 'Z.00.21 fault', 'fault', '86 -', 'Z 0021 343C'],
    ['cc11', 'Z 0022 4C46', 'Z.00.22 fault', 'fault', '86 -', 'Z 0022 4C3C'],
    ['cz12', 'S C7F0 6446', 'S.C7.F0 fault', 'fault', '86 8C', 'S C7F0 643C'],
    ['cz12', 'S 0102 0A01', 'S.01.02 intrusion', 'alarm', '80 83', 'S 0102 0A50'],
    ['cz12', 'S 0102 8A01', 'S.01.02 intrusion', 'alarm', '80 83', 'S 0102 0A3C'],
    ['cz12', 'S 0102 8F7F', 'S.01.02 unrecognised', 'alarm', '- -', 'S 0102 0F85'],
    ['cz12', 'S 0102 0F90', 'S.01.02 unrecognised', 'fault', '- -', 'S 0102 0F4D'],
    ['cz12', 'S 0102 1001', 'S.01.02 unrecognised', 'fault', '- -', 'S 0102 103B'],
  ])('%s %s is %s', (model, message, event, category, treatments, end) => {
    const unit = bench(model);
    unit.hear(message);
    expect(unit.active()).toEqual([event]);
    expect(unit.events()[0].category).toBe(category);

    const [sector, fields, data] = message.split(' ');
    const head = `${sector}${unit.address}${fields}R${model === 'gateway' ? '00' : data.slice(0, 2)}`;
    expect(unit.treatments()).toEqual(treatments.split(' ').map((dataB) => (dataB === '-' ? null : head + dataB)));

    unit.hear(end);
    expect(unit.active()).toEqual([]);
  });
});

describe('states side by side', () => {
  test.each([
    ['a faulty zone alarms, then says normal', 'W A107 6446, W A107 8501, W A107 643C', ['W.A1.07 local-alarm']],
    ['a zone in alarm is switched off', 'W A107 8501, W A107 6456', ['W.A1.07 local-alarm', 'W.A1.07 off']],
    ['a first alarm is polled as a subsequent one', 'W A107 8501, W A107 0501', ['W.A1.07 local-alarm']],
    ['a faulty zone is switched off', 'W A107 6446, W A107 6456', ['W.A1.07 off']],
    ['gas rises', 'G D1EB 8200, G D1EB 0700', ['G.D1 gas-alarm', 'G.D1 prealarm']],
    ['V1 and V2 run out', 'W A1CD 0081, W A1CD 0084, W A100 0600', ['W.A1 general-alarm']],
    ['the brigade was called before the reset', 'W A1EA 094F, W A100 0085', ['W.A1 alarm-transmission']],
    ['one fault of a section ends', 'L B100 3A3A, L B100 5C00, L B100 5C3B', ['L.B1 fault']],
    ['the mains fails, then the charger', 'Z 0000 3C3D, Z 0000 3C46', ['panel power-fault']],
    ['one of two unknown codes ends', 'W A107 7101, W A107 7201, W A107 713C', ['W.A1.07 unrecognised']],
  ])('%s', (_story, messages, active) => {
    const unit = bench('cz10');
    unit.hear(messages);
    expect(unit.active()).toEqual(active);
  });
});

describe('the reach of a report', () => {
  const BUSY = 'W A107 8501, W A108 6446, W A109 6456, W 0201 674F, W 0202 0501, W 0203 6746, W 0204 6756';
  const ELSEWHERE = 'P E207 0501, P 0201 0501, L B1EB 0400, L B2EB 0400, Z 0000 3A3A';

  test.each([
    ['W A100 0082', ['W.A1.07']],
    ['W A100 0088', ['W.A1.08']],
    ['W A100 008B', ['W.A1.09']],
    ['W 0000 0082', ['W.02.01', 'W.02.02']],
    ['W 0000 0088', ['W.02.03']],
    ['W 0204 678B', ['W.02.04']],
    ['L B200 0082', ['L.B2']],
    ['Z 0000 0088', ['panel']],
    ['W A108 0082', []],
  ])('%s acknowledges %j', (report, addresses) => {
    const unit = bench('cz10');
    unit.hear(`${BUSY}, ${ELSEWHERE}, ${report}`);
    expect(unit.events().flatMap((event) => (event.acknowledged ? event.address : []))).toEqual(addresses);
  });

  test.each([
    ['W A100 0085', ['W.A1.07']],
    ['W 0000 0085', ['W.02.02']],
    ['P 0201 0085', ['P.02.01']],
    ['L B200 0085', ['L.B2']],
    ['W A1CF 0085', []],
  ])('%s resets %j', (report, addresses) => {
    const unit = bench('cz10');
    unit.hear(`${BUSY}, ${ELSEWHERE}, ${report}`);
    expect(unit.events().flatMap((event) => (event.active ? [] : event.address))).toEqual(addresses);
  });
});

describe('a reset that leaves a doubt is followed by a poll', () => {
  test.each([
    ['an ordinary reset', 'W A107 8501, W A1CD 0600', [], false],
    ['the external input is still active', 'W A107 8501, W A1CF 8500', ['W.A1.CF local-alarm'], true],
    ['it may be the end of the external alarm', 'W A107 8501, W A100 8500', ['W.A1.07 local-alarm'], true],
    [
      'the external alarm came during a general alarm',
      'W A107 8501, W A100 0600, W A100 8600',
      ['W.A1 general-alarm', 'W.A1.07 local-alarm'],
      true,
    ],
    ['the general alarm may have been the external one', 'W A100 0600', [], true],
    ['an unknown alarm may not obey it', 'W A107 0B01', ['W.A1.07 unrecognised'], true],
  ])('%s', (_story, before, active, needsPoll) => {
    const unit = bench('cz10');
    unit.hear(before);
    expect(unit.hear('W A100 0085')).toBe(needsPoll);
    expect(unit.active()).toEqual(active);
  });
});

describe('a state that may have ended an alarm is followed by a poll', () => {
  test.each([
    ['W 0201 8501, W 0201 6756', true],
    ['W A107 8501, W A107 6456', true],
    ['G D1EB 8700, G D1EC 633A', true],
    ['G D100 8200, G D100 633A', true],
    ['L B1EB 8800, L B1ED 3A3A', true],
    ['L B1EB 8400, L B1E4 5C00', true],
    ['W 0201 8501, W 0202 6756', false],
    ['G D1EB 8700, G D2EC 633A', false],
    ['L B1EB 8800, L B1AE 4D5D', false],
    ['W A1CD 0600, W A1EC 633A', false],
  ])('%s: %s', (messages, needsPoll) => {
    const unit = bench('cz10');
    expect(unit.hear(messages)).toBe(needsPoll);
    expect(unit.active()).toHaveLength(2);
  });
});

describe('a CC11', () => {
  test.each([
    ['0101', 'U', false],
    ['0101', 'N', false],
    ['0101', 'Q', true],
    ['6446', 'U', false],
    ['6446', 'N', true],
    ['6456', 'Q', true],
  ])('reports %s with %s: acknowledged is %s', (data, separator, acknowledged) => {
    const unit = bench('cc11');
    unit.hear(`W 0310 ${data} ${separator}`);
    expect(unit.events()).toMatchObject([{ acknowledged }]);
  });

  test('has left "not ready" when the point alarms', () => {
    const unit = bench('cc11');
    unit.hear('W 0310 645F U, W 0310 0101 U');
    expect(unit.active()).toEqual(['W.03.10 alarm']);
  });

  test('rings anew for an alarm that it calls unacknowledged after it was acknowledged', () => {
    const unit = bench('cc11');
    unit.hear('W 0310 0101 U, W 0310 0101 Q, W 0310 0101 U');
    expect(unit.events()).toMatchObject([{ active: true, acknowledged: false }]);
  });
});
