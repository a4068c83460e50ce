import { MARKER, markerStudy } from '../support/markerStudy';
import { centreOnPage } from '../support/screen';
import { filesOf } from '../support/studies';
import { viewerSuite } from '../support/suite';

// As on CT, the seed lies in a white blob, which here reaches into the next slice too.
const { studyUid, structures, images, plan } = markerStudy(1);
const at = z => images.find(image => image.ImagePositionPatient[2] === z);
const [z, nextZ] = [MARKER.centre[2], MARKER.centre[2] + 2.5];
at(nextZ).PixelData = at(z).PixelData;
const suite = viewerSuite(() => filesOf('study', [structures, ...images, plan]));

/** The red, green and blue that the screen shows at the middle of an overlay. */
async function colourAt(viewer, id) {
  const [x, y] = await centreOnPage(viewer, id);
  const png = await viewer.page.screenshot({ clip: { x: x - 1, y: y - 1, width: 3, height: 3 } });
  return viewer.page.evaluate(
    async bytes => {
      const context = new OffscreenCanvas(3, 3).getContext('2d');
      context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(bytes)])), 0, 0);
      return [...context.getImageData(1, 1, 1, 1).data].slice(0, 3);
    },
    [...png]
  );
}

test('on a white blob, a seed on the slice is filled with colour and one near it lets the image through', async () => {
  const viewer = await suite.open(studyUid);
  await viewer.button(/^Seed plan/).click();
  await viewer.drawn('isodose-100');
  await viewer.scrollTo(z);
  const filled = await colourAt(viewer, 'seed-here');
  expect(Math.max(...filled) - Math.min(...filled)).toBeGreaterThan(100);
  await viewer.scrollTo(nextZ);
  expect(Math.min(...(await colourAt(viewer, 'seed-near')))).toBeGreaterThan(240);
});
