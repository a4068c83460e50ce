import { circle, roi, steps } from './structures';

// A pelvis of cylinders, for tests of what is taken for what.

export const LEVELS = steps(-37.5, 0, 2.5);

export const cylinder = (
  name: string,
  radius: number,
  centre = [0, 0],
  levels = LEVELS,
  changes = {}
) =>
  roi(
    name,
    levels.map(z => circle(radius, z, centre, 60)),
    changes
  );

/** 36 cc, 40 mm long. */
export const gland = (name = 'Prostate', changes = {}) =>
  cylinder(name, 17, [0, 0], LEVELS, changes);
export const urethra = (name = 'Urethra', levels = LEVELS) => cylinder(name, 3, [0, -2], levels);
export const rectum = (name = 'Rectum', centre = [0, 34]) => cylinder(name, 12, centre);
export const lesion = (name: string, changes = {}) =>
  cylinder(name, 7, [9, 5], steps(-25, -10, 2.5), changes);
export const withMargin = (name: string, changes = {}) =>
  cylinder(name, 20, [0, 0], steps(-40, 2.5, 2.5), changes);

export const withVesicles = (name: string) =>
  roi(name, [
    ...LEVELS.map(z => circle(17, z, [0, 0], 60)),
    ...steps(2.5, 17.5, 2.5).flatMap(z => [-11, 11].map(x => circle(6, z, [x, 12]))),
  ]);

export const glandLessUrethra = (name: string) =>
  roi(
    name,
    LEVELS.flatMap(z => [circle(17, z, [0, 0], 60), circle(3, z, [0, -2])])
  );

export const leftHalf = (name: string) =>
  roi(
    name,
    LEVELS.map(z =>
      steps(-90, 90, 6).flatMap(degrees => [
        17 * Math.cos((degrees * Math.PI) / 180),
        17 * Math.sin((degrees * Math.PI) / 180),
        z,
      ])
    )
  );
