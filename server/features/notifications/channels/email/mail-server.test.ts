// Against a real mail server on loopback.

import { setTimeout as pause } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { render } from '@/lib/words/text';
import { eventually } from '../../../../testing/simulated';
import { PACE } from '../../pace';
import { atOnce, mailTo, rig, smtpReceiver } from '../../testing/rig';
import { email } from '.';

const PEOPLE = Array.from({ length: 20 }, (_, n) => `warden${n}@fire.test`);
const failures = (r) => r.texts().filter((text) => text.startsWith('Could not'));

afterEach(() => (vi.unstubAllEnvs(), vi.useRealTimers()));

test.each([3, 1])(
  'twenty people share the %i connections that the server takes, and none fails',
  async (maxClients) => {
    const smtp = await smtpReceiver({ maxClients });
    smtp.reply = () => pause(20);
    const r = rig(atOnce(mailTo(smtp), PEOPLE));
    r.main.begin('z1', 'local-alarm', 'alarm');
    await eventually(() => expect(smtp.mails.map(({ rcpt }) => rcpt).sort()).toEqual(PEOPLE.toSorted()));
    expect(failures(r)).toEqual([]);
    expect(new Set(smtp.mails.map(({ session }) => session)).size).toBeLessThanOrEqual(maxClients);
  },
);

test('a fire overtakes the faults that fill the server, and a mail that has queued says what holds by then', async () => {
  const smtp = await smtpReceiver();
  const held = [];
  smtp.reply = ({ subject }) => subject.includes('FAULT') && new Promise((release) => held.push(release));
  const r = rig(atOnce(mailTo(smtp), PEOPLE.slice(0, 4), ['alarm', 'fault']));
  r.main.begin('f1', 'short', 'fault');
  await eventually(() => expect(held).toHaveLength(2));
  r.main.begin('z1', 'local-alarm', 'alarm');
  const subjects = () => smtp.mails.map(({ subject }) => subject.replace('Riverside Works: ', ''));
  await eventually(() => expect(subjects().slice(2)).toEqual(Array(4).fill('FIRE Name of z1')));
  r.main.acknowledge('f1');
  for (const release of held) release();
  await eventually(() => expect(subjects().slice(6)).toEqual(Array(2).fill('Acknowledged: Fault Name of f1')));
});

test('a refused login is one attempt for all, and is repeated at once with a new password', async () => {
  vi.stubEnv('PASSWORD', 'wrong');
  let logins = 0;
  const smtp = await smtpReceiver({
    allowInsecureAuth: true,
    onAuth: ({ password }, _, done) => (
      logins++,
      password === 'right' ? done(null, { user: 1 }) : done(new Error('No'))
    ),
  });
  const r = rig(atOnce(mailTo(smtp, { user: 'me', password: { env: 'PASSWORD' } }), PEOPLE));
  r.main.begin('z1', 'local-alarm', 'alarm');
  await eventually(() => expect(r.own()[0]?.detail).toMatch(/\(\+15\): Invalid login: 535/));
  expect(logins).toBe(1);
  vi.stubEnv('PASSWORD', 'right');
  await eventually(() => expect(smtp.mails).toHaveLength(20));
});

test('a refused login is tried again after a minute', async () => {
  let logins = 0;
  const smtp = await smtpReceiver({
    allowInsecureAuth: true,
    onAuth: (_, __, done) => (logins++, done(new Error('No'))),
  });
  vi.useFakeTimers({ toFake: ['performance'] });
  vi.stubEnv('PASSWORD', 'wrong');
  const channel = email.create(PACE).open(mailTo(smtp, { user: 'me', password: { env: 'PASSWORD' } }).email);
  const loginsAfter = [];
  for (const ms of [0, 59_000, 1000]) {
    vi.advanceTimersByTime(ms);
    await channel.send('ann@fire.test', () => ({}), 'routine');
    loginsAfter.push(logins);
  }
  channel.close();
  expect(loginsAfter).toEqual([1, 1, 2]);
});

test('a final reply that takes longer than any other answer may causes no duplicate', async () => {
  const smtp = await smtpReceiver();
  smtp.reply = () => pause(2000);
  const r = rig(atOnce(mailTo(smtp), ['ann@fire.test']), { answerMs: 1500 });
  r.main.begin('z1', 'local-alarm', 'alarm');
  await eventually(() => expect(r.texts()).toEqual(['Notified mail:ann@fire.test. Events: 1']));
  expect(smtp.mails).toHaveLength(1);
});

test('a connection that is never greeted does not hold a fire up', async () => {
  let connections = 0;
  const smtp = await smtpReceiver({ onConnect: (_, greet) => connections++ > 0 && greet() });
  const r = rig(atOnce(mailTo(smtp), ['ann@fire.test']), { alarmMs: 300, answerMs: 60_000 });
  r.main.begin('z1', 'local-alarm', 'alarm');
  await eventually(() => expect(r.texts()).toEqual(['Notified mail:ann@fire.test. Events: 1']));
});

test('a mail that is too large is shortened', async () => {
  const smtp = await smtpReceiver();
  smtp.reply = ({ text }) => text.length > 600 && Object.assign(new Error('Too large'), { responseCode: 552 });
  const r = rig(atOnce(mailTo(smtp), ['ann@fire.test']));
  for (let n = 0; n < 20; n++) r.main.begin(`z${n}`, 'local-alarm', 'alarm');
  await eventually(() => expect(r.texts()).toEqual(['Notified mail:ann@fire.test. Events: 20']));
  expect(smtp.mails.at(-1).text).toMatch(/FIRE Name of z0.*And \d+ more/s);
});

test('a refused recipient is named in the fault and in the state of the channel', async () => {
  const smtp = await smtpReceiver({
    onRcptTo: ({ address }, _, done) => done(address.startsWith('gone') ? new Error('No such user') : null),
  });
  const r = rig(atOnce(mailTo(smtp), ['gone@fire.test', 'ann@fire.test']));
  r.main.begin('z1', 'local-alarm', 'alarm');
  await eventually(() => expect(r.own()[0]?.detail).toMatch(/^Channel mail, to gone@fire.test: .*550 No such user/));
  expect(render(r.own()[0].detailCode, 'de')).toMatch(/^Kanal mail, an gone@fire.test: /);
  await eventually(() =>
    expect(r.notifications.state().channels[0].unreached).toMatchObject([{ to: 'gone@fire.test' }]),
  );
  expect(smtp.mails).toMatchObject([{ rcpt: 'ann@fire.test' }]);
});
