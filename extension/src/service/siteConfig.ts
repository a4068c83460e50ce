import { z } from 'zod';
import { messageOf } from '@core/base';
import { SEED_MODELS, seedModelSchema, type SeedModel } from '@core/dose';
import { resolveSettings, type Settings, type SettingsInput } from '@core/settings';

const siteSchema = z.strictObject({
  settings: z.looseObject({}).default({}),
  seedModels: z
    .array(
      seedModelSchema.refine(
        ({ id }) => SEED_MODELS.every(model => model.id !== id),
        "has a built-in model's id"
      )
    )
    .default([]),
  timeoutSeconds: z.number().positive().max(3600).default(60),
  storePdf: z.boolean().default(true),
});

/** The `seedPlan` entry of OHIF's configuration. */
export interface SiteConfig {
  settings: Settings;
  seedModels: SeedModel[];
  timeoutSeconds: number;
  /** Whether a save also stores the report in the PACS. */
  storePdf: boolean;
  warnings: string[];
}

export function readSiteConfig(config: unknown): SiteConfig {
  try {
    const site = siteSchema.parse(config ?? {});
    // A settings file can be pasted in as it is.
    const given: SettingsInput = Object.fromEntries(
      Object.entries(site.settings).filter(([key]) => key !== 'formatVersion')
    );
    const settings = resolveSettings({
      ...given,
      customSource: site.seedModels.find(model => model.id === given.source) ?? given.customSource,
    });
    return { ...site, settings, warnings: [] };
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    return {
      ...readSiteConfig({}),
      warnings: [
        `This site's seedPlan configuration is not valid, so the built-in defaults are used. ${cause}`,
      ],
    };
  }
}
