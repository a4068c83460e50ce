import { sum } from 'd3-array';
import { glandOf, structureIn, type Anatomy } from '../anatomy';
import { fixed } from '../base';
import { ISOTOPES } from '../dose';
import type { Evaluation, IndexResult } from '../evaluate';
import { subtract } from '../geometry';
import { seedsOf, type Plan } from '../implant';
import { seedModelOf } from '../settings';

// Figures that the panel and the report both give beside the indices.

export interface GlandSize {
  /** From base to apex, with half a slice beyond each end, as the volume has. */
  lengthMm: number;
  /** From left to right. */
  widthMm: number;
  /** From anterior to posterior. */
  heightMm: number;
}

/** The sides of the box around the gland, along the axes of its slices. */
export function measureGland(anatomy: Anatomy): GlandSize {
  const { min, max } = glandOf(anatomy).solid.box;
  const [widthMm, heightMm, lengthMm] = subtract(max, min);
  return { lengthMm, widthMm, heightMm };
}

/** A name and a value. The name is the structure's own, since a target need not be a gland. */
export function describeGlandSize(anatomy: Anatomy): [string, string] {
  const { lengthMm, widthMm, heightMm } = measureGland(anatomy);
  return [
    `${glandOf(anatomy).label} size`,
    `${fixed(lengthMm, 0)} mm long, ${fixed(widthMm, 0)} wide, ${fixed(heightMm, 0)} high`,
  ];
}

/** Such as "38.10 U (30.00 mCi)": air-kerma strength, and apparent activity. */
export function describeTotalActivity(plan: Plan): string {
  const totalU = sum(seedsOf(plan), seed => seed.strengthU);
  const { unitsPerMci } = ISOTOPES[seedModelOf(plan.settings).isotope];
  return `${fixed(totalU, 2)} U (${fixed(totalU / unitsPerMci, 2)} mCi)`;
}

/** Where the goals are on a PTV, the D90 and V150 of the gland within it. Otherwise none. */
export function glandIndicesWithinPtv(anatomy: Anatomy, { indices }: Evaluation): IndexResult[] {
  if (!structureIn(anatomy, 'ptv')) return [];
  const { id } = glandOf(anatomy);
  return ['d90Gy', 'v150Percent'].flatMap(
    key => indices.find(index => index.id === `${id}_${key}`) ?? []
  );
}
