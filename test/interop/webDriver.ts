// Playwright drives only its own builds of Firefox and WebKit. Debian's are driven by W3C WebDriver.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { scratch } from '../support/cli';

const PATIENCE_MS = 120_000;

/** Gives the first result that is truthy. */
export async function until<Result>(what: string, attempt: () => Promise<Result>) {
  let fault = '';
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await setTimeout(250)) {
    const result = await attempt().catch(error => void (fault = error.message));
    if (result) return result;
  }
  throw new Error(`Waited in vain for ${what}. ${fault}`);
}

/** Starts a driver on a virtual screen, and a browser with a new profile. */
export async function startBrowser(driver: string, port: number, capabilities: object) {
  if (
    Object.values(networkInterfaces())
      .flat()
      .some(address => !address.internal)
  )
    throw new Error(
      'A driver obeys whoever can reach it. Run this through `npm run test:interop`, which leaves it only loopback.'
    );
  const home = scratch();
  const child = spawn('xvfb-run', ['-a', '-s', '-screen 0 1400x900x24', driver, `--port=${port}`], {
    detached: true,
    stdio: 'ignore',
    env: { PATH: process.env.PATH, HOME: home, TMPDIR: home, LANG: 'C.UTF-8' },
  });
  const exited = once(child, 'exit');
  let root = `http://127.0.0.1:${port}`;
  const send = async (path: string, body?: object, method = body ? 'POST' : 'GET') => {
    const response = await fetch(root + path, {
      method,
      headers: { 'Content-Type': 'application/json' },
      body: body && JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  const stop = async () => {
    await send('', undefined, 'DELETE').catch(() => undefined);
    process.kill(-child.pid);
    await exited;
  };
  try {
    await until(driver, () => send('/status'));
    const { sessionId } = await send('/session', { capabilities: { alwaysMatch: capabilities } });
    root += `/session/${sessionId}`;
    await send('/window/rect', { width: 1366, height: 860 });
  } catch (error) {
    await stop();
    throw error;
  }
  const find = async (xpath: string) =>
    Object.values(await send('/element', { using: 'xpath', value: xpath }))[0];
  return {
    stop,
    goTo: (url: string) => send('/url', { url }),
    /** The function runs in the page. */
    evaluate: (run, ...args) =>
      send('/execute/sync', { script: `return (${run})(...arguments)`, args }),
    waitFor: (xpath: string) => until(xpath, () => find(xpath)),
    click: (xpath: string) =>
      until(xpath, () =>
        find(xpath)
          .then(id => send(`/element/${id}/click`, {}))
          .then(() => true)
      ),
    drag(points: number[][]) {
      const [first, ...rest] = points.map(([x, y]) => ({
        type: 'pointerMove',
        x: Math.round(x),
        y: Math.round(y),
        duration: 30,
      }));
      const actions = [
        first,
        { type: 'pointerDown', button: 0 },
        ...rest,
        { type: 'pointerUp', button: 0 },
      ];
      return send('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
    },
    async screenshot(name: string) {
      mkdirSync('test-output', { recursive: true });
      writeFileSync(`test-output/${name}.png`, await send('/screenshot'), 'base64');
    },
  };
}
