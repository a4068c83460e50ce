import { bisectRight, range, sum } from 'd3-array';
import { clamp, memoizeByObject } from '../base';
import { SEED_LENGTH_MM, SEED_RADIUS_MM, type SeedModel } from './seedModel';

// The TG-43U1 formalism. As in the report, lengths here are cm and rates are cGy/h per U.

export const FORMALISMS = ['1d-line', '1d-point', '2d'] as const;
export type Formalism = (typeof FORMALISMS)[number];

type RadialTable = SeedModel['gL'];

/** The interval of `nodes` that holds or is nearest to x, and the place of x along it. */
function locate(nodes: number[], x: number): [number, number] {
  const i = clamp(bisectRight(nodes, x) - 1, 0, nodes.length - 2);
  return [i, (x - nodes[i]) / (nodes[i + 1] - nodes[i])];
}

function logLinear({ rCm: nodes, values }: RadialTable, rCm: number, maxFraction: number): number {
  const [i, t] = locate(nodes, rCm);
  return values[i] * Math.exp(clamp(t, 0, maxFraction) * Math.log(values[i + 1] / values[i]));
}

/** g_L(r): log-linear, held below the table and continued as an exponential beyond (TG-43U1S1). */
export function radialDose(table: RadialTable, rCm: number): number {
  return logLinear(table, rCm, Infinity);
}

/** F(r, theta): bilinear, mirrored about 90 degrees, and held at both ends of the radii. */
function anisotropyFunction({ F }: SeedModel, rCm: number, thetaDeg: number): number {
  const [i, unclamped] = locate(F.rCm, rCm);
  const [j, u] = locate(F.thetaDeg, Math.min(thetaDeg, 180 - thetaDeg));
  const t = clamp(unclamped, 0, 1);
  // Cells inside the capsule are empty, and take the value of the next radius out.
  const cell = (row: number, column: number): number =>
    F.values[row][column] ?? cell(row + 1, column);
  const alongAngle = (row: number): number => (1 - u) * cell(row, j) + u * cell(row, j + 1);
  return (1 - t) * alongAngle(i) + t * alongAngle(i + 1);
}

/** G_L in cm^-2: the angle that the active length subtends, over L times the distance from its axis. */
export function lineGeometry(lengthCm: number, awayCm: number, alongCm: number): number {
  if (awayCm < 1e-9) return 1 / (alongCm * alongCm - (lengthCm * lengthCm) / 4);
  const subtended =
    Math.atan2(alongCm + lengthCm / 2, awayCm) - Math.atan2(alongCm - lengthCm / 2, awayCm);
  return subtended / (lengthCm * awayCm);
}

/** Lambda · G_L / G_L(1 cm, 90°) · g_L(r) */
function rateWithoutAnisotropy(model: SeedModel, awayCm: number, alongCm: number): number {
  const geometry =
    lineGeometry(model.activeLengthCm, awayCm, alongCm) / lineGeometry(model.activeLengthCm, 1, 0);
  return (
    model.doseRateConstant_cGy_per_h_per_U *
    geometry *
    radialDose(model.gL, Math.hypot(awayCm, alongCm))
  );
}

/** 2D: Lambda · G_L(r, theta) / G_L(1 cm, 90°) · g_L(r) · F(r, theta) */
export function doseRate2d(model: SeedModel, awayCm: number, alongCm: number): number {
  const thetaDeg = (Math.atan2(awayCm, alongCm) * 180) / Math.PI;
  return (
    rateWithoutAnisotropy(model, awayCm, alongCm) *
    anisotropyFunction(model, Math.hypot(awayCm, alongCm), thetaDeg)
  );
}

/** Dose is undefined inside the capsule, so its surface stands in. */
export function doseRate2dOutsideCapsule(
  model: SeedModel,
  awayCm: number,
  alongCm: number
): number {
  const isBeside = 10 * alongCm < SEED_LENGTH_MM / 2 + 0.3;
  return doseRate2d(model, Math.max(awayCm, isBeside ? SEED_RADIUS_MM / 10 : 0), alongCm);
}

const SPHERE_ANGLES = 30;
/** Each radius of the short-range table, as a share of the next. */
const NEAR_RADIUS_STEP = 0.89;

/** phi_an by its definition: the solid-angle mean of the 2D rate, over the rate at 90 degrees. */
function meanOverSphere(model: SeedModel, rCm: number): number {
  const step = Math.PI / 2 / SPHERE_ANGLES;
  const mean = sum(
    range(step / 2, Math.PI / 2, step),
    theta =>
      step *
      Math.sin(theta) *
      doseRate2dOutsideCapsule(model, rCm * Math.sin(theta), rCm * Math.cos(theta))
  );
  return mean / doseRate2d(model, rCm, 0);
}

/** The published phi_an, continued in to the capsule in proportion to the model's own 2D data. */
const anisotropyTableOf = memoizeByObject((model: SeedModel): RadialTable => {
  const { rCm, values } = model.phiAn;
  const count = Math.ceil(Math.log(SEED_RADIUS_MM / 10 / rCm[0]) / Math.log(NEAR_RADIUS_STEP));
  if (!(count > 0)) return model.phiAn;
  const near = range(count, 0, -1).map(i => rCm[0] * NEAR_RADIUS_STEP ** i);
  const scale = values[0] / meanOverSphere(model, rCm[0]);
  return {
    rCm: [...near, ...rCm],
    values: [...near.map(r => scale * meanOverSphere(model, r)), ...values],
  };
});

/** phi_an(r): log-linear, and held beyond the table. */
function anisotropyFactor(model: SeedModel, rCm: number): number {
  return logLinear(anisotropyTableOf(model), rCm, 1);
}

/** 1D, line geometry: Lambda · G_L(r, 90°) / G_L(1 cm, 90°) · g_L(r) · phi_an(r) */
export function doseRate1dLine(model: SeedModel, rCm: number): number {
  return rateWithoutAnisotropy(model, rCm, 0) * anisotropyFactor(model, rCm);
}

/** g_P(r) at the radii of g_L, by g_P = g_L · r² · G_L(r, 90°) / G_L(1 cm, 90°). */
export function pointRadialTable({ gL, activeLengthCm }: SeedModel): RadialTable {
  const reference = lineGeometry(activeLengthCm, 1, 0);
  const radii = gL.rCm.filter(r => r > 0);
  return {
    rCm: radii,
    values: radii.map(
      r => (radialDose(gL, r) * r * r * lineGeometry(activeLengthCm, r, 0)) / reference
    ),
  };
}

/** 1D, point geometry: Lambda · g_P(r) · phi_an(r) / r² */
export function doseRate1dPoint(model: SeedModel, gP: RadialTable, rCm: number): number {
  return (
    (model.doseRateConstant_cGy_per_h_per_U * radialDose(gP, rCm) * anisotropyFactor(model, rCm)) /
    (rCm * rCm)
  );
}
