import { expect, test } from 'vitest';
import { peerReader } from '../web/peer';
import { checkOrigin } from './origin';

const PAGE = 'https://fire.test:8443';

function verdict(origin, headers, { proxies = [], url = undefined } = {}) {
  const { hosts } = peerReader(proxies)({ socket: { remoteAddress: '127.0.0.1' }, headers });
  try {
    checkOrigin({ origin, hosts }, url);
    return 'admitted';
  } catch ({ message }) {
    return message;
  }
}
const trusted = { proxies: ['127.0.0.1'] };

test.each([
  [PAGE, { host: 'Fire.test:8443' }, {}, 'admitted'],
  ['https://fire.test', { host: 'fire.test:443' }, {}, 'admitted'],
  ['http://[::1]:3000', { host: '[::1]:3000' }, {}, 'admitted'],
  [PAGE, { host: 'fire.test' }, { url: PAGE }, 'admitted'],
  [PAGE, { host: 'fire.test', 'x-forwarded-port': '8443' }, trusted, 'admitted'],
  [PAGE, { host: '127.0.0.1:3000', 'x-forwarded-host': 'fire.test:8443' }, trusted, 'admitted'],
  [PAGE, { host: 'fire.test' }, trusted, `lacks the port of ${PAGE}`],
  [PAGE, { host: 'fire.test', 'x-forwarded-port': '8443' }, {}, 'lacks the port'],
  ['https://fire.test:9000', { host: 'fire.test' }, { url: PAGE }, 'lacks the port'],
  [PAGE, { host: 'fire.test:3000' }, {}, 'another site'],
  [PAGE, { host: 'other.test', 'x-forwarded-host': 'fire.test:8443' }, {}, 'another site'],
  [PAGE, {}, trusted, 'another site'],
  ['null', { host: 'fire.test' }, {}, 'another site'],
])('a page at %s, with %j and %j: %s', (origin, headers, station, expected) => {
  expect(verdict(origin, headers, station)).toContain(expected);
});
