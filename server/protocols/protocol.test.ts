// A protocol that the product has never heard of is added to the list, and nowhere else.

import { PassThrough } from 'node:stream';
import { Command } from 'commander';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SITE_FORMAT } from '../app/features';
import { addSimulate } from '../cli/simulate';
import { parseCapture } from '../monitor/capture';
import { replay, transcriptOf } from '../monitor/replay';
import { Interview } from '../setup/interview';
import { probeLink } from '../setup/probe';
import { Questions } from '../setup/questions';
import { rivalOf } from '../site/flaws';
import { simulated } from '../testing/simulated';
import { linkSettings } from './registry';

vi.mock('./list', async (original) => ({
  PROTOCOLS: [...(await original()).PROTOCOLS, (await import('./testing/bell-push')).bellPush],
}));

const LINK = {
  id: 'bell',
  protocol: 'bell-push',
  tcp: { host: '127.0.0.1', port: 7 },
  panels: [{ id: 'porch', door: 4 }],
};

test('init offers it and asks its questions, and check takes the file', async () => {
  const input = new PassThrough().end(
    ['Home', 'UTC', 'bell-push', '127.0.0.1', '', 'Porch', '4', 'n', 'n', ''].join('\n'),
  );
  vi.spyOn(process, 'stdin', 'get').mockReturnValue(input);
  vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  const printed = vi.spyOn(console, 'log').mockReturnValue();
  onTestFinished(() => void vi.restoreAllMocks());
  const file = await new Interview(new Questions(), []).siteFile('schema.json');
  expect(printed).toHaveBeenCalledWith(expect.stringMatching(/\d\. A bell push/));
  expect(SITE_FORMAT.parse(file, 'site.yaml').links).toMatchObject([LINK]);
  expect(() => SITE_FORMAT.parse(file.replace('door: 4', 'door: 10'), 'site.yaml')).toThrow(/door: 10 will not do/);
});

test("simulate's help has its name and its flag", () => {
  const command = new Command('simulate');
  addSimulate(command, Number);
  expect(command.helpInformation()).toMatch(/or\s+bell-push.*--door <number>/s);
});

test('probe finds its simulator, and the alarm there', async () => {
  const { link, type } = await simulated('bell-push', { door: '3' });
  type('ring');
  const { isInOrder, lines } = await probeLink(linkSettings.parse(link), 'UTC', 20_000);
  expect(lines).toContain('Panel porch, door 3, answers. Open events: 1, ALARMS: 1.');
  expect(isInOrder).toBe(true);
  await expect(simulated('cdsf', { door: '3' })).rejects.toThrow('For other panels on cdsf');
});

test('replay runs a capture of it', () => {
  const rows = [
    { capture: 1, whole: false, timeZone: 'UTC', link: LINK },
    { at: '2026-01-01T00:00:00.000Z', in: '21' },
  ];
  const capture = parseCapture(rows.map((row) => JSON.stringify(row)).join('\n'), 'bell.jsonl');
  expect(transcriptOf(replay(capture))).toMatch(/Open at the end: 1\s+porch\s+panel\s+alarm$/);
});

test('a second link of it on one port stays closed', () => {
  const links = [LINK, { ...LINK, id: 'again' }].map((link) => linkSettings.parse(link));
  expect(links.map((link) => rivalOf(link, links)?.id)).toEqual([undefined, 'bell']);
});
