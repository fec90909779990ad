import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SITE_FORMAT } from '../../app/features';

const EXAMPLE = readFileSync('examples/md2400.yaml', 'utf8');
const another = (udp) => `  - { id: more, protocol: md2400-udp, udp: ${udp}, panels: [{ id: shed, central: 0 }] }\n`;

test('the example is in order, and a second interface may use the same listening port', () => {
  const { links } = SITE_FORMAT.parse(EXAMPLE + another('{ host: 192.0.2.20, port: 5000, listen: 5000 }'), '');
  expect(links.map(({ protocol }) => protocol)).toEqual(['md2400-udp', 'md2400-modbus', 'md2400-udp']);
});

test.each([
  [EXAMPLE.replace('N1.10', 'N1.127'), 'points.N1.127: An MD2400 has no such address.'],
  [EXAMPLE.replace('N1.10', 'N3.10'), 'Net 3 would never be read.'],
  [EXAMPLE.replace('central: 3', 'central: 0'), 'panels[1].central: 0 is taken.'],
  [EXAMPLE.replace('central: 3', 'central: 3, nets: [1]'), 'the nets of one panel only, here depot'],
  [EXAMPLE.replace('offset: 0', 'offset: 40001'), 'offset: 40001 will not do. Write one of 0, 1.'],
  [EXAMPLE.replace('offset: 0', 'timing: { pollMs: 10000 }'), 'alarms would show late'],
  [EXAMPLE.replace('allowTestAlarm: false', 'allowTestAlarm: no'), '"no" will not do. Write true or false.'],
  [EXAMPLE + another('{ host: 192.0.2.10, port: 5000, listen: 5000 }'), 'leads to the same interface'],
  [EXAMPLE + another('{ host: 127.0.0.1, port: 5001, listen: 5000 }'), 'only one of the two leads to this machine'],
])('mistake %# is refused with its mend', (text, mend) => {
  expect(() => SITE_FORMAT.parse(text, 'site.yaml')).toThrow(mend);
});
