import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A self-signed one for 127.0.0.1: the two files' paths, and the certificate's text. */
export function certificate(folder: string, name = 'server') {
  const [cert, key] = ['crt', 'key'].map((end) => join(folder, `${name}.${end}`));
  const words = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext';
  execFileSync('openssl', [...words.split(' '), 'subjectAltName=IP:127.0.0.1', '-keyout', key, '-out', cert], {
    stdio: 'ignore',
  });
  return { cert, key, ca: readFileSync(cert, 'utf8') };
}
