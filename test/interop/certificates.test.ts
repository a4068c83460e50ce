import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { scratch, serve } from '../support/cli';

function selfSigned(name: string) {
  const folder = scratch();
  const [key, cert] = ['key.pem', 'cert.pem'].map(file => join(folder, file));
  const request = `req -x509 -newkey rsa:2048 -nodes -subj /CN=pacs -addext subjectAltName=${name}`;
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'pipe' });
  return { key: readFileSync(key), cert: readFileSync(cert), trust: { NODE_EXTRA_CA_CERTS: cert } };
}

test('a certificate that is not trusted, or is for another name, gets advice that works', async () => {
  const [own, other] = ['IP:127.0.0.1', 'DNS:pacs.example'].map(selfSigned);
  const pacs = createServer(own, (_request, response) => response.writeHead(204).end());
  await once(pacs.listen(0, '127.0.0.1'), 'listening');
  const told = async (scheme, environment = {}) => {
    const server = await serve(
      ['--pacs', `${scheme}://127.0.0.1:${pacs.address().port}/rs`],
      environment
    );
    await server.stop();
    return server.output();
  };
  try {
    expect(await told('https')).toMatch(/not trusted here.*NODE_EXTRA_CA_CERTS/);
    expect(await told('https', own.trust)).toMatch(/^(?![^]*Warning)[^]*rs answers/);
    expect(await told('http')).toMatch(/should begin with https/);
    pacs.setSecureContext(other);
    expect(await told('https', other.trust)).toMatch(/certificate for another name/);
  } finally {
    pacs.close().closeAllConnections();
  }
});
