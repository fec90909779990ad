import { createHmac } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { verbatim } from '@/lib/words/text';
import { SITE_FORMAT } from '../../app/features';
import { certificate } from '../../testing/certificate';
import { eventually } from '../../testing/simulated';
import { Workbench } from '../../testing/watchroom';
import { atOnce, hookTo, httpReceiver, mailTo, rig, smtpReceiver } from './testing/rig';

const counts = ({ requests }) => requests.map(({ body }) => JSON.parse(body).count);

let bench;
beforeEach(() => void (bench = new Workbench()));
afterEach(() => (vi.unstubAllEnvs(), bench.clear()));

test('the rules choose who is notified, and a mail says what, where and when', async () => {
  const smtp = await smtpReceiver();
  const step = (afterSeconds, name) => ({ afterSeconds, channel: 'mail', to: [`${name}@fire.test`] });
  const rules = [
    { categories: ['alarm'], panels: ['main'], steps: [step(0, 'ann'), step(1, 'bob'), step(900, 'cy')] },
    { categories: ['fault'], panels: ['annex'], steps: [step(0, 'dee')] },
  ];
  const r = rig({ escalation: { channels: [mailTo(smtp)], rules } });
  const names = () => smtp.mails.map(({ rcpt }) => rcpt.split('@')[0]).sort();
  r.main.begin('z1\r\nBcc: eve@fire.test', 'general-alarm', 'alarm');
  r.main.begin('z2', 'short', 'fault');
  r.annex.begin('z3', 'local-alarm', 'alarm');
  const { id, raisedAt } = r.station.events().find(({ state }) => state === 'general-alarm');
  await eventually(() => expect(names()).toEqual(['ann', 'bob']));
  const time = new Date(raisedAt).toLocaleTimeString('en-GB', { timeZone: 'Europe/Brussels' });
  expect(smtp.mails[0].subject).toBe('Riverside Works: FIRE Name of z1 Bcc: eve@fire.test');
  expect(smtp.mails[0].text).toMatch(new RegExp(`main, z1.*General alarm\\n.*, ${time} · Not acknowledged`, 's'));
  expect(smtp.mails[0].text).toContain(`https://fire.test/events/?event=${id}`);
  r.annex.listener.lost(verbatim('Cable cut'));
  await eventually(() => expect(names()).toEqual(['ann', 'bob', 'dee']));
  await eventually(() => expect(r.texts()).toContain('Notified mail:bob@fire.test. Events: 1'));
});

test('a flood that is queued in parts leaves as one message', async () => {
  const http = await httpReceiver();
  const r = rig(atOnce(hookTo(http)));
  for (let n = 0; n < 2000; n++) r.main.begin(`z${n}`, 'local-alarm', 'alarm');
  await eventually(() => expect(counts(http)).toEqual([2000]));
});

describe.each([
  [
    'SMTP',
    smtpReceiver,
    (receiver) => atOnce(mailTo(receiver), ['ann@fire.test']),
    ({ mails }) => mails.map(({ text }) => text),
  ],
  ['HTTP', httpReceiver, (receiver) => atOnce(hookTo(receiver)), ({ requests }) => requests.map(({ body }) => body)],
])('%s', (_, open, keys, taken) => {
  test('down, slow and back: it is retried, a fault says so, and it arrives once', async () => {
    const receiver = await open();
    await receiver.stop();
    const r = rig(keys(receiver), { answerMs: 1500, receiptMs: 1500 });
    r.main.begin('z1', 'local-alarm', 'alarm');
    await eventually(() =>
      expect(r.own()).toMatchObject([{ state: 'notification-fault', detail: expect.stringContaining('ECONNREFUSED') }]),
    );
    receiver.mode = 'slow';
    await receiver.start();
    await eventually(() => expect(receiver.stalled).toBeGreaterThan(0));
    r.main.acknowledge('z1');
    await eventually(() => expect(r.texts().at(-1)).toMatch(/Could not notify .*No answer in time/));
    receiver.mode = 'up';
    await eventually(() => expect(r.own()).toEqual([]));
    expect(taken(receiver)).toEqual([expect.stringContaining('Acknowledged: Fire Name of z1')]);
    expect(r.texts().at(-1)).toMatch(/^Notified .*Events: 1$/);
  });
});

test('e-mail logs in over TLS, one bad address holds up no other, and no password is ever repeated', async () => {
  const { cert, key, ca } = certificate(bench.folder);
  const file = join(bench.folder, 'password');
  writeFileSync(file, 'the wrong password\n');
  const smtp = await smtpReceiver({
    ...{ cert: ca, key: readFileSync(key), authOptional: false },
    onAuth: ({ password }, _, done) =>
      password === 'open sesame'
        ? done(null, { user: 1 })
        : done(new Error(`Not ${password} ${btoa(`\0me\0${password}`)}`)),
    onRcptTo: ({ address }, _, done) => done(address.startsWith('gone') ? new Error('No such user') : null),
  });
  const channel = { ...mailTo(smtp, { tls: 'starttls', ca: cert, user: 'me', password: { file } }), language: 'nl' };
  const r = rig(atOnce(channel, ['gone@fire.test', 'ann@fire.test']));
  expect((await r.notifications.escalation.test('mail', 'admin'))[1].problem).toMatch(/535 Not … …$/);
  writeFileSync(file, 'open sesame\n');
  r.main.begin('z1', 'local-alarm', 'alarm');
  await eventually(() =>
    expect(smtp.mails).toMatchObject([{ rcpt: 'ann@fire.test', subject: 'Riverside Works: BRAND Name of z1' }]),
  );
  await eventually(() => expect(r.own()[0]?.detail).toContain('No such user'));

  r.configure(atOnce({ ...channel, email: { ...channel.email, ca: undefined } }, ['ann@fire.test']));
  await eventually(() => expect(r.own()).toEqual([]));
  expect(r.texts()).toContain('Could not notify mail:gone@fire.test: It is no longer in the site file');
  expect((await r.notifications.escalation.test('mail', 'admin'))[0].problem).toMatch(/self.signed/i);
});

test('a webhook is signed, its body can be shaped, and a name stays a text in it', async () => {
  const http = await httpReceiver();
  vi.stubEnv('HOOK', `${http.url}/private-path`).stubEnv('KEY', 'signing key').stubEnv('TOKEN', 'push token');
  const shape = { url: { env: 'HOOK' }, secret: { env: 'KEY' }, headers: { Authorization: { env: 'TOKEN' } } };
  const body = { token: '{{token}}', priority: 2, lines: ['{{ title }}'] };
  const r = rig(atOnce(hookTo(http, { ...shape, values: { token: { env: 'TOKEN' } }, body })));
  r.main.begin('"}{{token}}', 'local-alarm', 'alarm');
  await eventually(() => expect(http.requests).toHaveLength(1));
  const [{ path, headers, body: sent }] = http.requests;
  expect(JSON.parse(sent)).toEqual({
    token: 'push token',
    priority: 2,
    lines: ['Riverside Works: FIRE Name of "}{{token}}'],
  });
  const signed = createHmac('sha256', 'signing key').update(
    `${headers['webhook-id']}.${headers['webhook-timestamp']}.${sent}`,
  );
  expect([path, headers.authorization, headers['webhook-signature']]).toEqual([
    '/private-path',
    'push token',
    `v1,${signed.digest('base64')}`,
  ]);

  r.configure(atOnce(hookTo(http, { ...shape, body: '{{text}}' })));
  await r.notifications.escalation.test('hook', 'admin');
  expect(http.requests[1]).toMatchObject({
    body: expect.stringMatching(/^This is a test/),
    headers: { 'content-type': 'text/plain; charset=utf-8' },
  });
  http.mode = 302;
  expect(await r.notifications.escalation.test('hook', 'admin')).toMatchObject([{ to: '', problem: 'HTTP 302' }]);
});

test('a secret that is not there is a fault before any fire', async () => {
  const r = rig(atOnce(hookTo({ url: { env: 'NOT_SET_ANYWHERE' } })));
  await eventually(() =>
    expect(r.own()[0]?.detail).toBe('Channel hook: The secret NOT_SET_ANYWHERE is empty or not set'),
  );
});

test('nobody watching is a fault that escalates, and the dead man hears only of a healthy station', async () => {
  const [http, deadMan] = [await httpReceiver(), await httpReceiver()];
  const more = { nobodyWatching: { afterSeconds: 1 }, deadMan: { url: deadMan.url, everySeconds: 1 } };
  const r = rig({ ...atOnce(hookTo(http), undefined, ['fault']), ...more });
  await eventually(() => expect(http.requests[0]?.body).toContain('Nobody is watching'));
  r.people.watching = 1;
  await eventually(() => expect(r.own()).toEqual([]));
  expect(deadMan.requests.length).toBeGreaterThan(0);
  r.main.listener.lost(verbatim('Cable cut'));
  await pause(300);
  const before = deadMan.requests.length;
  await pause(1500);
  expect(deadMan.requests).toHaveLength(before);
  deadMan.mode = 500;
  r.main.up();
  await eventually(() => expect(r.texts()).toContain("The dead man's address failed: HTTP 500"));
});

test.each([
  ['channel: mail,', 'channel: post,', 'There is no channel post'],
  [', to: [guard@example.org]', '', 'Add to:'],
  ['[guard@example.org]', '[guard]', 'Write one e-mail address'],
  ['panels: [main]', 'panels: [mian]', 'no panel or link mian'],
  ['{{title}}', '{{titel}}', 'There is no {{titel}}'],
  [/^url: .*/m, '', 'Add url'],
  ['{ env: SMTP_PASSWORD }', 'hunter2', 'A secret does not belong in the site file'],
  ['mqtts://', 'mqtts://me:hunter2@', 'no name or password in it'],
])('the site file is refused with %s as %s', (good, bad, mend) => {
  const text = readFileSync('examples/escalation.yaml', 'utf8');
  expect(SITE_FORMAT.parse(text, 'file').escalation.rules).not.toEqual([]);
  expect(() => SITE_FORMAT.parse(text.replace(good, bad), 'file')).toThrow(mend);
  expect(() => SITE_FORMAT.parse(text.replace(good, bad), 'file')).not.toThrow('hunter2');
});
