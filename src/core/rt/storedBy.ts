import { z } from 'zod';
import { PRODUCT_NAME } from '../base';
import { textOf, type Dataset } from '../dicom';
import { fingerprintDose, type Plan } from '../implant';

/** Which version of Seed Plan stored a plan, and what it computed then. */
export interface StoredBy {
  version: string;
  /** A fingerprint of all that those figures rest on, apart from the contours. */
  dose: string;
  /** An RT Plan holds none. */
  figures: { label: string; value: number | null }[];
}

const version = z
  .string()
  .regex(/^\d+\.\d+\.\d+/)
  .max(32);
const summarySchema = z.object({
  seedPlanVersion: version,
  goals: z.array(z.object({ label: z.string(), value: z.number().nullable() })).catch([]),
});

export function readStoredBy(dataset: Dataset, plan: Plan): StoredBy | null {
  const { data } = version.safeParse(textOf(dataset, 'SoftwareVersions'));
  return data && textOf(dataset, 'Manufacturer') === PRODUCT_NAME
    ? { version: data, dose: fingerprintDose(plan), figures: [] }
    : null;
}

export function readStoredByFromJson(summary: unknown, plan: Plan): StoredBy | null {
  const { data } = summarySchema.safeParse(summary);
  return data
    ? { version: data.seedPlanVersion, dose: fingerprintDose(plan), figures: data.goals }
    : null;
}
