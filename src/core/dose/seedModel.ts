import { z } from 'zod';

const ascending = z
  .array(z.number().nonnegative())
  .min(2)
  .max(200)
  .refine(values => values.every((value, i) => i === 0 || value > values[i - 1]), 'must ascend');

const radialTable = z
  .object({ rCm: ascending, values: z.array(z.number().min(1e-9).max(10)) })
  .refine(table => table.values.length === table.rCm.length, 'needs one value for each radius');

/** TG-43 data, in the units of the published tables. */
export const seedModelSchema = z.object({
  id: z.string().regex(/^[\w.-]{1,40}$/, 'must be at most 40 letters, digits, dots or dashes'),
  name: z.string().min(1).max(64),
  manufacturer: z.string().min(1).max(64).optional(),
  /** What other systems call the model in an RT Plan. */
  aliases: z.array(z.string().min(3)).default([]),
  /** What to know before ordering it. */
  availability: z.string().optional(),
  isotope: z.enum(['I-125', 'Pd-103', 'Cs-131']),
  halfLifeDays: z.number().min(1).max(100),
  doseRateConstant_cGy_per_h_per_U: z.number().min(0.3).max(2),
  activeLengthCm: z.number().min(0.01).max(0.5),
  gL: radialTable,
  phiAn: radialTable,
  /** values[radius][angle], from 0 to 90 degrees; null inside the capsule. */
  F: z
    .object({
      rCm: ascending,
      thetaDeg: ascending,
      values: z.array(z.array(z.number().positive().max(20).nullable())),
    })
    .refine(
      ({ rCm, thetaDeg, values }) =>
        values.length === rCm.length && values.every(row => row.length === thetaDeg.length),
      'needs a row for each radius, with a value for each angle'
    )
    .refine(
      ({ thetaDeg }) => thetaDeg[0] === 0 && thetaDeg.at(-1) === 90,
      'must run from 0 to 90 degrees'
    )
    .refine(({ values }) => !values.at(-1)?.includes(null), 'must be complete at its last radius'),
  provenance: z.object({
    publication: z.string(),
    transcribedFrom: z.array(z.string()).optional(),
    verification: z.string().optional(),
    phiAn: z.string().optional(),
    caveats: z.array(z.string()).default([]),
  }),
});

export type SeedModel = z.infer<typeof seedModelSchema>;
export type Isotope = SeedModel['isotope'];

export const SEED_LENGTH_MM = 4.5;
export const SEED_RADIUS_MM = 0.4;

export function meanLifeHours({ halfLifeDays }: Pick<SeedModel, 'halfLifeDays'>): number {
  return (24 * halfLifeDays) / Math.LN2;
}
