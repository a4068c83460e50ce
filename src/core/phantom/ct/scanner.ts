/** The attenuation of water, per mm, at a CT beam's mean energy. */
export const WATER_PER_MM = 0.02;

/** A metal cylinder on a seed's axis. */
export interface Part {
  radiusMm: number;
  lengthMm: number;
  attenuationPerMm: number;
}

const TITANIUM_CAPSULE: Part[] = [
  { radiusMm: 0.4, lengthMm: 4.5, attenuationPerMm: 0.24 },
  { radiusMm: 0.35, lengthMm: 3.8, attenuationPerMm: -0.24 },
];

/** What makes a seed show on X-rays: the three usual kinds of marker, each in a capsule. */
export const SEED_BUILDS = {
  silverRod: [...TITANIUM_CAPSULE, { radiusMm: 0.25, lengthMm: 3, attenuationPerMm: 2.6 }],
  goldWire: [...TITANIUM_CAPSULE, { radiusMm: 0.11, lengthMm: 3.8, attenuationPerMm: 7 }],
  leadPellet: [...TITANIUM_CAPSULE, { radiusMm: 0.25, lengthMm: 1.2, attenuationPerMm: 5 }],
};

export interface Scanner {
  pixelMm: number;
  sliceMm: number;
  /** The finest detail that the reconstruction keeps, in line pairs per mm. */
  sharpness: number;
  noiseHu: number;
  /** Where its scale ends: 3071 on a 12-bit scanner. */
  ceilingHu: number;
  seedBuild: keyof typeof SEED_BUILDS;
}

export const USUAL_SCANNER: Scanner = {
  pixelMm: 0.5,
  sliceMm: 2,
  sharpness: 0.75,
  noiseHu: 14,
  ceilingHu: 3071,
  seedBuild: 'silverRod',
};

/** Square axial slices, centred on x = y = 0. */
export interface Scan extends Scanner {
  pixels: number;
  planesZ: number[];
}

export function pixelPlace({ pixels, pixelMm }: Scan, index: number): number {
  return (index - (pixels - 1) / 2) * pixelMm;
}

/** The first and last pixel within `reachMm` of a place. */
export function pixelSpan({ pixels, pixelMm }: Scan, place: number, reachMm: number): number[] {
  const indexAt = (at: number): number => at / pixelMm + (pixels - 1) / 2;
  return [
    Math.max(0, Math.ceil(indexAt(place - reachMm))),
    Math.min(pixels - 1, Math.floor(indexAt(place + reachMm))),
  ];
}
