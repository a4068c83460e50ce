import { z } from 'zod';
import { LIMITS } from '../base';

export const coordinate = z.number().min(-LIMITS.coordinateMm).max(LIMITS.coordinateMm);
const position = z.tuple([coordinate, coordinate, coordinate]);
const sentence = z.string().max(1000);

/** How a found plan's seeds were come by, and what is still to be checked. */
const detectionSchema = z.object({
  /** Whether Seed Plan found them, or another system did. */
  isOurs: z.boolean(),
  /** The day of the CT, as a DICOM date; empty where it is not known. */
  scanDate: z.string().max(16),
  implantedCount: z.number().int().min(1).max(LIMITS.seeds).nullable(),
  /** How often a seed was added, moved or deleted by hand. */
  corrections: z.number().int().min(0),
  /** How many of those added a seed, and how many deleted one. Formats before 3 do not say. */
  counts: z.object({ added: z.number().int().min(0), deleted: z.number().int().min(0) }).optional(),
  /** The target that the search was around, in the axes of its slices. */
  searched: z.object({ min: position, max: position, volumeCc: z.number().min(0) }).optional(),
  /** Seeds that may be none, and spots that were passed over but may be seeds. */
  uncertainSpots: z
    .array(
      z.object({
        positionMm: position,
        isSeed: z.boolean(),
        reason: sentence,
      })
    )
    .max(2 * LIMITS.seeds),
  /** Why the seeds give no dose. It goes when someone has checked them all. */
  unreliable: sentence.optional(),
  /** What was amiss with the CT. */
  warnings: z.array(sentence).max(20),
});

export type SeedDetection = z.infer<typeof detectionSchema>;
export type UncertainSpot = SeedDetection['uncertainSpots'][number];

/** That of another system's seeds, which come with none. */
export const NO_DETECTION: SeedDetection = {
  isOurs: false,
  scanDate: '',
  implantedCount: null,
  corrections: 0,
  uncertainSpots: [],
  warnings: [],
};

// Stored plans name the uncertain spots `doubts`, and the whole record `survey`.
export const storedDetectionSchema = detectionSchema
  .omit({ uncertainSpots: true })
  .extend({ doubts: detectionSchema.shape.uncertainSpots })
  .transform(({ doubts, ...rest }): SeedDetection => ({ ...rest, uncertainSpots: doubts }));

export function toStoredDetection({ uncertainSpots, ...rest }: SeedDetection): object {
  return { ...rest, doubts: uncertainSpots };
}
