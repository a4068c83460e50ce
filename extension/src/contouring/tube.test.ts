import { range } from 'd3-array';
import { shapeOf, tubeContours } from '@core/anatomy';
import { AXIAL_FRAME } from '@core/geometry';
import { emptyRoi } from '@core/rt';
import { fitTube } from './tube';

test('the clicks and the diameter come back from the contours that they gave', () => {
  const clicks = [
    [1, -2, -40],
    [-1, 3, -25],
    [0, 2, -10],
    [2, -4, 0],
  ];
  const contours = tubeContours(clicks, range(-40, 1, 2.5), AXIAL_FRAME, 5);
  const { solid } = shapeOf({ ...emptyRoi(1, 'Urethra', '1.2'), contours });
  expect(fitTube(solid)).toEqual({
    centres: clicks.map(click => click.map(mm => expect.closeTo(mm, 2))),
    diameterMm: 5,
  });
});
