/** Bounds on input, far above real use. Past them a reader refuses at once. */
export const LIMITS = {
  fileBytes: 512 * 2 ** 20,
  settingsFileBytes: 2 ** 20,
  sequenceDepth: 32,
  elementsPerFile: 1_000_000,
  contourPoints: 2_000_000,
  contoursPerSlice: 1_000,
  coordinateMm: 100_000,
  seeds: 1_000,
} as const;
