import { mat4, vec3 } from 'gl-matrix';
import { magnitude, type Vec3 } from '../geometry';

/** An affine map of patient coordinates, as gl-matrix's 16 numbers. A plain array keeps double precision. */
export type Transform = mat4;

const blank = (): Transform => Array<number>(16).fill(0) as Transform;

export const IDENTITY = mat4.identity(blank());
export const DEGREE = Math.PI / 180;

/** From 16 numbers row by row, as DICOM lists them. */
export function fromRows(values: number[]): Transform {
  return mat4.transpose(blank(), values as Transform);
}

export function toRows(transform: Transform): number[] {
  return [...mat4.transpose(blank(), transform)];
}

/** Applies the first, then the second, and so on. */
export function chain(...transforms: Transform[]): Transform {
  return transforms.reduce((before, next) => mat4.multiply(blank(), next, before), IDENTITY);
}

export function invert(transform: Transform): Transform {
  return mat4.invert(blank(), transform);
}

export function movePoint(transform: Transform, point: Vec3): Vec3 {
  return vec3.transformMat4([0, 0, 0], point, transform) as Vec3;
}

export function moveDirection(m: Transform, [x, y, z]: Vec3): Vec3 {
  return [
    m[0] * x + m[4] * y + m[8] * z,
    m[1] * x + m[5] * y + m[9] * z,
    m[2] * x + m[6] * y + m[10] * z,
  ];
}

export function shiftBy(shiftMm: Vec3): Transform {
  return mat4.fromTranslation(blank(), shiftMm);
}

/** A right-handed turn about the direction of `radians`, by its length. */
export function turnAbout([x, y, z]: Vec3, radians: Vec3): Transform {
  const angle = magnitude(radians);
  if (angle < 1e-5) return IDENTITY;
  return chain(
    shiftBy([-x, -y, -z]),
    mat4.fromRotation(blank(), angle, radians),
    shiftBy([x, y, z])
  );
}

/** What it multiplies volumes by; negative if it mirrors. */
export function volumeFactorOf(transform: Transform): number {
  return mat4.determinant(transform);
}

/** Of a rigid transform. */
export function turnDegreesOf(m: Transform): number {
  return Math.acos(Math.min(1, Math.max(-1, (m[0] + m[5] + m[10] - 1) / 2))) / DEGREE;
}
