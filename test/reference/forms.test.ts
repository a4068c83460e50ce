import { readFileSync } from 'node:fs';

import { scratch, seedPlan, serve } from '../support/cli';
import { viewerSuite } from '../support/suite';
import { data, FORMS } from './data';

const suite = viewerSuite();
/** The forms share their UIDs, so each has a server. On one port, they share the browser's cache. */
let port = '0';

test.each(FORMS)(
  '$file: $outcome, on the command line and in the viewer',
  async ({ file, outcome, volumeCc, message }) => {
    const { status, stdout, stderr } = seedPlan(
      'plan',
      data('forms', file),
      '--out',
      scratch(),
      '--json'
    );
    const folder = scratch({ [file]: readFileSync(data('forms', file)) });
    const server = await serve([folder, '--port', port]);
    ({ port } = new URL(server.origin));
    try {
      const viewer = await suite.goTo(server.studyUrls[0]);
      if (message) {
        expect(stderr).toMatch(message);
        await viewer.shows(message);
      }
      expect(status).toBe(outcome === 'refuse' ? 2 : 0);
      if (outcome === 'refuse') return;

      const { metrics, warnings, seeds } = JSON.parse(stdout);
      expect(Math.abs(metrics.target.volumeCc - volumeCc)).toBeLessThan(0.05);
      expect(metrics.target.v100Percent).toBeGreaterThan(98.5);
      expect([warnings.length > 0, metrics.rectum === null]).toEqual([
        outcome === 'warn',
        file === 'no-rectum.dcm',
      ]);
      await viewer.optimize();
      expect(await viewer.seeds()).toEqual(
        seeds.map(seed => ({
          ...seed,
          positionMm: seed.positionMm.map(value => expect.closeTo(value, 9)),
          axis: expect.anything(),
        }))
      );
    } finally {
      await server.stop();
    }
  }
);
