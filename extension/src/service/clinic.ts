import { SEED_MODELS } from '@core/dose';
import type { Settings, SettingsInput } from '@core/settings';
import type { Session } from './Session';
import { habitsSchema, type Habits } from './state/habits';

// A clinic uses one seed and one stepper for years on end, so the browser keeps what was typed.

const KEY = 'seed-plan:clinic:1';

export function seedHabitsOf({ source, strengthU, prescriptionGy }: Settings): Habits['seeds'] {
  return { source, strengthU, prescriptionGy };
}

export function haveSameSeeds(settings: Settings, seeds: Habits['seeds']): boolean {
  return JSON.stringify(seedHabitsOf(settings)) === JSON.stringify(seeds);
}

/** Throws if what is kept cannot be read. */
export function readHabits(): Habits {
  return habitsSchema.parse(JSON.parse(localStorage.getItem(KEY) ?? '{}'));
}

export function forgetHabits(): void {
  localStorage.removeItem(KEY);
}

export function changesOfHabits(
  { site }: Session,
  { seeds, probeToFirstRowMm }: Habits
): SettingsInput {
  const ownModels = [...site.seedModels, site.settings.customSource];
  return {
    ...(seeds && {
      ...seeds,
      customSource: ownModels.find(model => model?.id === seeds.source) ?? null,
    }),
    ...(probeToFirstRowMm !== undefined && { template: { probeToFirstRowMm } }),
  };
}

/** Keeps those of the changes that differ from the site's defaults. Only a pre-plan's seeds say what a clinic usually orders. */
export function rememberHabits(session: Session, changes: SettingsInput): void {
  const { site, state, derived } = session;
  const { settings, plan } = state.work;
  const isOfSeeds =
    (changes.source ?? changes.strengthU ?? changes.prescriptionGy) !== undefined &&
    plan?.kind !== 'found' &&
    derived.stage !== 'under-way' &&
    state.view.tab !== 'Seeds' &&
    [...SEED_MODELS, ...site.seedModels].some(({ id }) => id === settings.source);
  const isOfProbe = changes.template?.probeToFirstRowMm !== undefined;
  if (!isOfSeeds && !isOfProbe) return;
  try {
    const habits = readHabits();
    const seeds = seedHabitsOf(settings);
    const { probeToFirstRowMm: mm } = settings.template;
    if (isOfSeeds) habits.seeds = haveSameSeeds(site.settings, seeds) ? undefined : seeds;
    if (isOfProbe)
      habits.probeToFirstRowMm =
        mm === site.settings.template.probeToFirstRowMm ? undefined : (mm ?? undefined);
    localStorage.setItem(KEY, JSON.stringify(habits));
  } catch {
    // The setting itself is made. The next study starts from the site's defaults, and claims nothing else.
  }
}
