import { encode as encodeJpeg } from 'jpeg-js';
import { encodeDicom } from '../../src/core/dicom/encode';
import { MARKER, markerStudy, STRENGTH_FOR_ONE_CM } from '../support/markerStudy';
import { brightDisc, centreOnPage, pathOnPage } from '../support/screen';
import { filesOf } from '../support/studies';
import { viewerSuite } from '../support/suite';

const withPixels = (image, samples, changes = {}) => ({
  ...image,
  ...changes,
  PixelData: { vr: 'OB', value: samples },
});
const COLOUR = {
  SamplesPerPixel: 3,
  PlanarConfiguration: 0,
  PhotometricInterpretation: 'RGB',
  WindowCenter: undefined,
  WindowWidth: undefined,
};
const repeated = (pixels, times) =>
  Uint8Array.from({ length: times * pixels.length }, (_, i) => pixels[Math.floor(i / times)]);
const evenLength = bytes => Uint8Array.from([...bytes, ...(bytes.length % 2 ? [0] : [])]);

function jpeg(image) {
  const { data } = encodeJpeg(
    { data: repeated(image.PixelData.value, 4), width: image.Columns, height: image.Rows },
    90
  );
  return encodeDicom(
    withPixels(image, [evenLength(data)], { ...COLOUR, PhotometricInterpretation: 'YBR_FULL_422' }),
    '1.2.840.10008.1.2.4.50'
  );
}

/** One segment of literal runs (PS3.5 Annex G). */
function rle(image) {
  const runs = Array.from({ length: image.PixelData.value.length / 100 }, (_, i) => [
    99,
    ...image.PixelData.value.subarray(100 * i, 100 * i + 100),
  ]);
  const header = new Uint8Array(Uint32Array.of(1, 64, ...Array(14).fill(0)).buffer);
  return encodeDicom(
    withPixels(image, [evenLength([...header, ...runs.flat()])]),
    '1.2.840.10008.1.2.5'
  );
}

function multiFrame(images, changes) {
  const frames = Buffer.concat(images.map(image => image.PixelData.value));
  return [
    withPixels(images[0], new Uint8Array(frames), {
      SOPClassUID: '1.2.840.10008.5.1.4.1.1.3.1',
      NumberOfFrames: images.length,
      ...changes,
    }),
  ];
}

function enhanced(images) {
  const [{ PixelSpacing, ImageOrientationPatient }] = images;
  return multiFrame(images, {
    SOPClassUID: '1.2.840.10008.5.1.4.1.1.6.2',
    PixelSpacing: undefined,
    ImagePositionPatient: undefined,
    ImageOrientationPatient: undefined,
    SequenceOfUltrasoundRegions: undefined,
    SharedFunctionalGroupsSequence: [
      {
        PixelMeasuresSequence: [{ PixelSpacing }],
        PlaneOrientationSequence: [{ ImageOrientationPatient }],
      },
    ],
    PerFrameFunctionalGroupsSequence: images.map(({ ImagePositionPatient }) => ({
      PlanePositionSequence: [{ ImagePositionPatient }],
    })),
  });
}

const each = change => images => images.map(image => ({ ...image, ...change }));
const PLACED = {
  'single frames': images => images,
  'oblong pixels': images => images,
  'oblong pixels known only from the ultrasound region': each({ PixelSpacing: undefined }),
  colour: images =>
    images.map(image => withPixels(image, repeated(image.PixelData.value, 3), COLOUR)),
  JPEG: images => images.map(jpeg),
  RLE: images => images.map(rle),
  'many frames from one position': images => multiFrame(images, { SpacingBetweenSlices: 2.5 }),
  'enhanced frames with their own positions': enhanced,
};
const REFUSED = {
  'no position': [
    each({ ImagePositionPatient: undefined }),
    /lack a position \(ImagePositionPatient\)/,
  ],
  'many frames with no spacing': [images => multiFrame(images, {}), /SpacingBetweenSlices/],
  'many frames that run the other way': [
    images => multiFrame([...images].reverse(), { SpacingBetweenSlices: 2.5 }),
    /does not reach the contours/,
  ],
  'another frame of reference': [
    each({ FrameOfReferenceUID: '2.25.999' }),
    /different frame of reference/,
  ],
};
const NAMES = [...Object.keys(PLACED), ...Object.keys(REFUSED)];
const uidOf = name => `2.25.${NAMES.indexOf(name) + 1}`;

const suite = viewerSuite(() =>
  Object.assign(
    {},
    ...NAMES.map((name, i) => {
      const { structures, images, plan } = markerStudy(
        i + 1,
        name.startsWith('oblong') ? [0.5, 0.32] : undefined
      );
      return filesOf(`study${i}`, [
        structures,
        plan,
        ...(PLACED[name] ?? REFUSED[name][0])(images),
      ]);
    })
  )
);

const GENERIC = '&useNextViewports=true';

async function openOnMarker(name, query = '') {
  const viewer = await suite.open(uidOf(name) + query);
  await viewer.button(/^Seed plan, 1 seeds?/).click();
  await viewer.shows('1 seed');
  await viewer.scrollTo(MARKER.centre[2]);
  await viewer.drawn('seed-here');
  return viewer;
}

/** The seed must sit on the marker in the image, and its 100 % line run at `radiusMm` around it. */
async function expectOnMarker(viewer) {
  await viewer.settle();
  const { centre, width, height } = await brightDisc(viewer);
  const mmFromMarker = ([x, y]) =>
    (Math.hypot(x - centre[0], y - centre[1]) * MARKER.diameterMm) / ((width + height) / 2);
  expect(Math.abs(width / height - 1)).toBeLessThan(0.06);
  expect(mmFromMarker(await centreOnPage(viewer, 'seed-here'))).toBeLessThan(0.5);
  for (const point of await pathOnPage(viewer, 'isodose-100'))
    expect(Math.abs(mmFromMarker(point) - 10)).toBeLessThan(0.5);
  return { centre, width };
}

const typeOf = (viewer, viewport = 'transverse') =>
  viewer.page.evaluate(
    id => window.services.cornerstoneViewportService.getCornerstoneViewport(id).type,
    viewport
  );

test.each([
  ['stack', ''],
  ['planarNext', GENERIC],
])(
  'in a %s viewport, a seed and an isodose line keep their place, to 0.5 mm, under zoom, pan, flip, rotation and scroll',
  async (type, query) => {
    const viewer = await openOnMarker('single frames', query);
    expect(await typeOf(viewer)).toBe(type);
    let last = await expectOnMarker(viewer);
    const moves = [
      async () => viewer.tool('Zoom').then(() => viewer.drag([640, 400], [640, 440])),
      async () => viewer.tool('Pan').then(() => viewer.drag([640, 400], [600, 460])),
      () => viewer.tool('flipHorizontal'),
      () => viewer.page.keyboard.press('r'),
    ];
    for (const move of moves) {
      await move();
      const now = await expectOnMarker(viewer);
      expect(now).not.toEqual(last);
      last = now;
    }

    await viewer.scrollTo(MARKER.centre[2] + 2.5);
    expect([
      await brightDisc(viewer),
      await viewer.overlay('seed-here').count(),
      await viewer.overlay('seed-near').count(),
    ]).toEqual([null, 0, 1]);
    await viewer.scrollTo(MARKER.centre[2] + 7.5);
    expect(await viewer.overlay('seed-near').count()).toBe(0);
    const [x, y] = (await pathOnPage(viewer, 'isodose-100'))[0];
    expect(
      Math.abs(
        (Math.hypot(x - last.centre[0], y - last.centre[1]) * MARKER.diameterMm) / last.width -
          Math.sqrt(100 - 7.5 ** 2)
      )
    ).toBeLessThan(0.5);
  }
);

test('the dose under the cursor, editable levels, the cold wash and the coldest slice', async () => {
  const viewer = await openOnMarker('single frames');
  await viewer.page.mouse.move(
    ...(await viewer.onPage([MARKER.centre[0] - 20, MARKER.centre[1], MARKER.centre[2]]))
  );
  await viewer.settle();
  // At 2 cm: Lambda · g_P · phi_an / r² · tau.
  expect(
    parseFloat(await viewer.overlay('cursor-dose').textContent()) /
      ((STRENGTH_FOR_ONE_CM * 0.965 * 0.819 * 0.941 * 20.567) / 4)
  ).toBeCloseTo(1, 1.5);

  await viewer.tab('Display');
  await viewer.type('Isodose levels', '50, 120');
  await viewer.drawn('isodose-50');
  expect([
    await viewer.overlay('isodose-100').count(),
    await viewer.overlay('legend').textContent(),
  ]).toEqual([0, expect.stringContaining('120 %, 173 Gy')]);
  await viewer.button('Go to the coldest slice').click();
  await viewer.drawn('cold');
  await viewer.settle();
  expect((await viewer.focalPoint())[2]).not.toBeCloseTo(MARKER.centre[2], 1);
});

test.each(Object.keys(PLACED).slice(1))('ultrasound with %s is placed rightly', async name => {
  await expectOnMarker(await openOnMarker(name));
});

test('generic viewports place corrected ultrasound, and refuse what cannot be placed', async () => {
  await expectOnMarker(
    await openOnMarker('oblong pixels known only from the ultrasound region', GENERIC)
  );
  const viewer = await suite.visit(uidOf('another frame of reference') + GENERIC);
  await viewer.shows(/different frame of reference/);
  await viewer.page.getByText('No overlays on these images').waitFor();
});

test.each(Object.keys(REFUSED))(
  'ultrasound with %s gets no overlay, and is told what it lacks',
  async name => {
    const viewer = await suite.visit(uidOf(name));
    await viewer.shows(REFUSED[name][1]);
    await viewer.page.getByText('No overlays on these images').waitFor();
    expect(await viewer.page.locator('[data-id^="contour-"], [data-id="holes"]').count()).toBe(0);
  }
);
