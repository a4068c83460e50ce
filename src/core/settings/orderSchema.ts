import { z } from 'zod';
import { described, group, whole } from './fields';

function day(label: string, description: string): z.ZodDefault<z.ZodNullable<z.ZodISODate>> {
  return described(z.iso.date().nullable().default(null), {
    kind: 'date',
    label,
    description,
    optional: true,
  });
}

/** What the seed order needs. None of it changes the plan. */
export const orderGroup = group({
  implantDate: day(
    'Implant date',
    'The day on which the seeds have the planned strength. It goes into the RT Plan.'
  ),
  referenceDate: day('Reference date', 'The day for which the supplier states the strength.'),
  spareSeeds: whole('Spare seeds', 5, [0, 100], 'Loose seeds to order beyond the plan.'),
  assaySeeds: whole(
    'Assay seeds',
    5,
    [0, 100],
    'Loose seeds of the same lot, to order for measuring the strength.'
  ),
});
