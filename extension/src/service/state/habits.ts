import { z } from 'zod';

/** What the browser remembers of a clinic. */
export const habitsSchema = z.object({
  /** Kept together, since a strength or a prescription means nothing with another isotope. */
  seeds: z
    .object({ source: z.string(), strengthU: z.number(), prescriptionGy: z.number() })
    .optional(),
  probeToFirstRowMm: z.number().optional(),
});
export type Habits = z.infer<typeof habitsSchema>;
