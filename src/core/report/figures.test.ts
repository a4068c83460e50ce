import {
  blockAnatomy,
  freePlan,
  handPlan,
  roi,
  seedAt,
  steps,
  structureSet,
} from '../../../test/support/structures';
import { buildAnatomy } from '../anatomy';
import { evaluate } from '../evaluate';
import { computeSectors } from '../evaluate/sectors';
import { AXIAL_FRAME } from '../geometry';
import { doseFieldOf } from '../implant';
import { readBackdrops } from './backdrops';
import { toHtml } from './html';
import { describeGlandSize, describeTotalActivity, glandIndicesWithinPtv } from './implantFigures';
import { planeMaps } from './maps';
import { sectorMap } from './sectorMap';
import { layOutPlanes } from './seedPlanes';

const block = blockAnatomy();

test("the gland's length runs from base to apex, its width across and its height anterior to posterior", () => {
  const brick = steps(0, 30, 5).map(z => [-24, -15, z, 24, -15, z, 24, 15, z, -24, 15, z]);
  expect(describeGlandSize(buildAnatomy(structureSet(roi('Prostate', brick))))).toEqual([
    'Target size',
    '35 mm long, 48 wide, 30 high',
  ]);
});

test('the total activity adds each seed at its own strength, at 1.27 U per mCi for I-125', () => {
  const plan = freePlan([seedAt([0, 0, 0], 0.5), seedAt([5, 0, 0], 2.04)]);
  expect(describeTotalActivity(plan)).toBe('2.54 U (2.00 mCi)');
});

test("with a PTV the gland's own D90 and V150 are given, and not the PTV's", () => {
  const figuresOf = anatomy => {
    const evaluation = evaluate(handPlan([[4, 2, [1, 2, 3]]], {}, anatomy), anatomy);
    return [glandIndicesWithinPtv(anatomy, evaluation).map(index => index.value), evaluation];
  };
  const [none, { metrics }] = figuresOf(block);
  expect(none).toEqual([]);
  expect(figuresOf(blockAnatomy(3))[0]).toEqual([metrics.target.d90Gy, metrics.target.v150Percent]);
});

// In DICOM +x is the patient's left, +y posterior and +z the head. Seen from the feet, with anterior
// at the top, the left is therefore on the reader's right.
test.each([
  ['left', [15, 0, -4], 'Base', [1, 0], 'L'],
  ['right', [-15, 0, -26], 'Apex', [-1, 0], 'R'],
  ['anterior', [0, -15, -15], 'Middle', [0, -1], null],
  ['posterior', [0, 15, -15], 'Middle', [0, 1], null],
])('a seed in the %s of the gland lights that side of the sector map', (...given) => {
  const [, positionMm, level, direction, letter] = given;
  const field = doseFieldOf(freePlan([seedAt(positionMm, 2)]));
  const circles = sectorMap(computeSectors(block.target, field, 145))
    .text.split('<g transform="translate')
    .slice(1);
  const wedges = circles.flatMap(circle =>
    [...circle.matchAll(/rotate\((\S+)\)".*?<text x="(\S+)" y="(\S+)".*?>(\d+)</g)].map(match => {
      const [turn, x, y, v100] = match.slice(1).map(Number);
      return { circle, turn: (turn * Math.PI) / 180, x, y, v100 };
    })
  );
  expect(wedges).toHaveLength(12);
  const [{ circle, turn, x, y }] = wedges.sort((a, b) => b.v100 - a.v100);
  const side = values => values.map(value => Math.round(value) + 0);
  expect(circle).toContain(`>${level}<`);
  expect(side([Math.cos(turn), Math.sin(turn)])).toEqual(direction);
  expect(side([x / 31, y / 31])).toEqual(direction);
  const nearestLetter = [...circle.matchAll(/<text x="(\S+)" y="\S+">([LR])</g)].find(
    match => match[1] * x > 0
  );
  expect(nearestLetter?.[2] ?? null).toBe(letter);
});

/** 100 × 120 mm around the origin, dark but for a spot at x = 12, y = -8. */
function sliceAt(z: number, frame = AXIAL_FRAME) {
  const [columns, rows, pixelMm] = [200, 120, [0.5, 1]];
  const positionMm = [-50 * frame.x[0], -60 * frame.y[1], z];
  const values = Array.from({ length: columns * rows }, (_, at) => {
    const x = positionMm[0] + frame.x[0] * pixelMm[0] * (at % columns);
    const y = positionMm[1] + frame.y[1] * pixelMm[1] * Math.floor(at / columns);
    return Math.hypot(x - 12, y + 8) < 3 ? 200 : 10;
  });
  const place = { frameOfReferenceUid: block.frameOfReferenceUid, seriesInstanceUid: '1.8' };
  return {
    ...place,
    frame,
    positionMm,
    pixelMm,
    columns,
    rows,
    isCt: false,
    readValues: async () => values,
  };
}

test.each([
  ['as usual', AXIAL_FRAME],
  ['mirrored', { x: [-1, 0, 0], y: [0, 1, 0], z: [0, 0, -1] }],
  ['upside down', { x: [-1, 0, 0], y: [0, -1, 0], z: [0, 0, 1] }],
])(
  'an image that is stored %s lies under the map where it lies in the patient',
  async (_, frame) => {
    const plan = handPlan([[4, 2, [1]]]);
    const [{ picture }] = await readBackdrops(plan, block, [sliceAt(-5, frame)]);
    const { min, max } = layOutPlanes(plan, block).box;
    const bright = [...picture.greys.keys()].filter(at => picture.greys[at] > 128);
    const centre = (axis, count, indexOf) =>
      min[axis] +
      ((bright.reduce((sum, at) => sum + indexOf(at), 0) / bright.length + 0.5) / count) *
        (max[axis] - min[axis]);
    expect(centre(0, picture.columns, at => at % picture.columns)).toBeCloseTo(12, 1);
    expect(centre(1, picture.rows, at => Math.floor(at / picture.columns))).toBeCloseTo(-8, 1);
  }
);

test('a map says where its image is off its plane, and takes none that is far off or tilted', async () => {
  const plan = handPlan([[4, 2, [1, 2, 3, 4]]]);
  const tilted = { x: [1, 0, 0], y: [0, 0.995, 0.1], z: [0, -0.1, 0.995] };
  const slices = [sliceAt(-4), sliceAt(-10), sliceAt(-12), sliceAt(-15, tilted), sliceAt(-22)];
  const { text } = toHtml(planeMaps(plan, block, await readBackdrops(plan, block, slices)));
  expect([...text.matchAll(/1 seed(.*?)</g)].map(match => match[1])).toEqual([
    '; image +1.0',
    '',
    '; no image',
    '; image −2.0',
  ]);
});

test('only the contoured series is shown, and never one in another frame of reference', async () => {
  const plan = handPlan([[4, 2, [1]]]);
  const other = { ...sliceAt(-5), seriesInstanceUid: '1.9' };
  const [contoured] = await readBackdrops(plan, block, [other, other, sliceAt(-6)], '1.8');
  expect(contoured.offsetMm).toBe(-1);
  const elsewhere = { ...sliceAt(-5), frameOfReferenceUid: '1.7' };
  expect(await readBackdrops(plan, block, [elsewhere], '1.8')).toEqual([null]);
});

test('each seed that was found is on exactly one map', () => {
  const depths = [12.5, 7.5, 2.4, 0, -2.5, -2.6, -17.5, -61];
  const { text } = toHtml(planeMaps(freePlan(depths.map(z => seedAt([0, 0, z]))), block));
  expect(text.match(/<circle/g)).toHaveLength(depths.length);
  expect(text).not.toContain(', 0 seeds');
});
