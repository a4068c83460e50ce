import { programsNamed } from '../../scripts/findProgram.mjs';
import { planImplant } from '../../src';
import { shapeOf } from '../../src/core/anatomy';
import { encodeDicom, parseDicom } from '../../src/core/dicom';
import { seedsOf } from '../../src/core/implant';
import { readRtPlan, readStructureSet } from '../../src/core/rt';
import { scratch, serve } from '../support/cli';
import { objectsOf } from '../support/dicomWeb';
import { filesOf, phantomStudy, studyUrl } from '../support/studies';
import { startBrowser, until } from './webDriver';

const { studyUid, structures, images } = phantomStudy(1);
const glandOf = dataset => readStructureSet(dataset).rois[0];
const gland = glandOf(parseDicom(encodeDicom(structures)));
const positionsOf = plan => seedsOf(plan).map(seed => seed.positionMm);
const seedsInNode = positionsOf(
  readRtPlan(parseDicom(planImplant(encodeDicom(structures)).files()['rtplan.dcm'])).plan
);
const button = (name: string) => `//button[normalize-space()="${name}" and not(@disabled)]`;
const overlay = (id: string) => `//*[@data-viewport-uid="transverse"]//*[@data-id="${id}"]`;

/** A stroke that leaves the gland's outline on a slice, and comes back to it further on. */
function bulgeAt(z: number) {
  const ring = gland.contours.find(points => Math.abs(points[2] - z) < 0.01);
  const corner = (turns: number, axis: number) =>
    ring[3 * Math.round((turns * ring.length) / 3) + axis];
  const outwards = (turns: number, share: number) =>
    [0, 1]
      .map(axis => {
        const middle = (corner(0, axis) + corner(0.5, axis)) / 2;
        return middle + (corner(turns, axis) - middle) * share;
      })
      .concat(z);
  return [
    [0.05, 1],
    [0.05, 1.15],
    [0.05, 1.4],
    [0.12, 1.4],
    [0.2, 1.4],
    [0.2, 1.1],
    [0.2, 1],
  ].map(([turns, share]) => outwards(turns, share));
}

test.each([
  [
    'Firefox',
    ['geckodriver', 4444],
    {
      'moz:firefoxOptions': {
        binary: programsNamed('firefox-esr')[0],
        prefs: { 'webgl.force-enabled': true },
      },
    },
  ],
  ['WebKit', ['WebKitWebDriver', 4445], {}],
] as const)(
  'in %s a case is planned with the same seeds as in Node, drawn on and saved',
  async (name, [driver, port], capabilities) => {
    const server = await serve([scratch(filesOf('study', [structures, ...images]))]);
    const stored = async (modality: string) =>
      (await objectsOf(`${server.origin}/dicom-web`, studyUid, modality)).map(bytes =>
        parseDicom(bytes)
      );
    let browser: Awaited<ReturnType<typeof startBrowser>>;
    try {
      browser = await startBrowser(programsNamed(driver)[0], port, capabilities);
      await browser.goTo(studyUrl(server, studyUid));
      await browser.waitFor(overlay('contour-target'));
      await browser.click(button('Optimize'));
      await browser.waitFor(overlay('isodose-100'));
      await browser.waitFor(button('Save to PACS'));

      await browser.click('//*[@role="tab" and normalize-space()="Contours"]');
      await browser.click(button('Draw'));
      const [, , z] = await browser.evaluate(
        "() => [...services.cornerstoneViewportService.getCornerstoneViewport('transverse').getCamera().focalPoint]"
      );
      const onPage = await browser.evaluate(points => {
        const shown =
          window.services.cornerstoneViewportService.getCornerstoneViewport('transverse');
        const { left, top } = shown.element.getBoundingClientRect();
        return points.map(point => shown.worldToCanvas(point)).map(([x, y]) => [left + x, top + y]);
      }, bulgeAt(z));
      await browser.drag(onPage);
      await browser.waitFor('//*[contains(text(), "stale")]');

      await browser.click(button('Save to PACS'));
      await until('the RT Dose', async () => (await stored('RTDOSE')).length);
      const [saved] = await stored('RTPLAN');
      expect(positionsOf(readRtPlan(saved).plan)).toEqual(seedsInNode);
      const volumes = (await stored('RTSTRUCT')).map(set => shapeOf(glandOf(set)).solid.volumeCc);
      expect(Math.max(...volumes) - shapeOf(gland).solid.volumeCc).toBeGreaterThan(0.2);
    } finally {
      await browser?.screenshot(`browser-${name}`).finally(browser.stop);
      await server.stop();
    }
  }
);
