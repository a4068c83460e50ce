import cs1 from './models/cs131-isoray-cs1-rev2.json';
import m6711 from './models/i125-6711.json';
import stm1251 from './models/i125-bard-stm1251.json';
import s06 from './models/i125-bebig-i25-s06.json';
import m2301 from './models/i125-best-2301.json';
import iai125a from './models/i125-isoaid-iai-125a.json';
import selectSeed from './models/i125-selectseed-130-002.json';
import agx100 from './models/i125-theragenics-agx100.json';
import m200 from './models/pd103-theragenics-200.json';
import { seedModelSchema, type Isotope, type SeedModel } from './seedModel';

/** The first model of each isotope is the one assumed when a file names none. */
export const SEED_MODELS: readonly SeedModel[] = [
  m6711,
  stm1251,
  s06,
  m2301,
  iai125a,
  selectSeed,
  agx100,
  m200,
  cs1,
].map(model => seedModelSchema.parse(model));

interface IsotopePractice {
  unitsPerMci: number;
  prescriptionGy: number;
  strengthU: number;
  strengthRangeU: [number, number];
}

/** Usual figures for an implant given alone. They prefill fields and prompt warnings, no more. */
export const ISOTOPES: Record<Isotope, IsotopePractice> = {
  'I-125': { unitsPerMci: 1.27, prescriptionGy: 144, strengthU: 0.555, strengthRangeU: [0.4, 0.8] },
  'Pd-103': { unitsPerMci: 1.293, prescriptionGy: 125, strengthU: 2.5, strengthRangeU: [1.6, 2.8] },
  'Cs-131': { unitsPerMci: 0.638, prescriptionGy: 115, strengthU: 1.9, strengthRangeU: [1.6, 2.2] },
};
