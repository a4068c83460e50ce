import { least } from 'd3-array';
import { ISOTOPES, type Isotope } from '../dose';
import { itemsOf, numberOf, textOf, type Dataset } from '../dicom';
import { fieldAt } from '../settings';

interface Prescription {
  doseGy: number;
  roiNumber: number | null;
}

function prescriptionsIn(plan: Dataset): Prescription[] {
  return itemsOf(plan, 'DoseReferenceSequence')
    .filter(item => textOf(item, 'DoseReferenceType') === 'TARGET')
    .map(item => ({
      doseGy: numberOf(item, 'TargetPrescriptionDose') ?? 0,
      roiNumber: numberOf(item, 'ReferencedROINumber'),
    }))
    .filter(({ doseGy }) => doseGy > 0);
}

/** Of several, the lowest: the others are boosts within the gland. */
export function statedPrescription(plan: Dataset): Prescription | undefined {
  return least(prescriptionsIn(plan), ({ doseGy }) => doseGy);
}

/** Oncentra repeats the prescription as the dose of every setup. */
function commonSetupDose(plan: Dataset): number | null {
  const setups = itemsOf(plan, 'FractionGroupSequence').flatMap(group =>
    itemsOf(group, 'ReferencedBrachyApplicationSetupSequence')
  );
  const doses = [
    ...new Set(setups.map(setup => numberOf(setup, 'BrachyApplicationSetupDose') ?? 0)),
  ];
  return doses.length === 1 && doses[0] >= 50 && doses[0] <= 250 ? doses[0] : null;
}

function isPossible(doseGy: number): boolean {
  const { min = 0, max = Infinity } = fieldAt('prescriptionGy') ?? {};
  return doseGy >= min && doseGy <= max;
}

/** What is wrong with a prescription that no seed implant has; null for any other. */
export function prescriptionFault(plan: Dataset): string | null {
  const doseGy = statedPrescription(plan)?.doseGy;
  if (doseGy === undefined || isPossible(doseGy)) return null;
  const guess = isPossible(doseGy / 100) ? ` It may be in cGy, and mean ${doseGy / 100} Gy.` : '';
  return `The plan gives its prescription as ${doseGy} Gy, which no seed implant has.${guess}`;
}

/** The prescription, with what to tell the user if the plan does not settle it. */
export function readPrescription(
  plan: Dataset,
  isotope: Isotope
): { doseGy: number; assumption?: string } {
  const stated = [...new Set(prescriptionsIn(plan).map(({ doseGy }) => doseGy))];
  const setupDose = commonSetupDose(plan);
  const doseGy = statedPrescription(plan)?.doseGy ?? setupDose ?? ISOTOPES[isotope].prescriptionGy;
  if (!isPossible(doseGy)) {
    const standIn = isPossible(doseGy / 100) ? doseGy / 100 : ISOTOPES[isotope].prescriptionGy;
    return {
      doseGy: standIn,
      assumption: `In place of the plan's prescription, ${standIn} Gy is assumed. Set it if it was another.`,
    };
  }
  if (stated.length === 1) return { doseGy };
  const why = stated.length
    ? `The plan prescribes ${stated.join(' and ')} Gy, so the lowest is assumed to be the target's`
    : `The plan states no prescription, so ${doseGy} Gy is assumed, ${setupDose ? 'the dose of its application setups' : `as is usual for ${isotope}`}`;
  return { doseGy, assumption: `${why}. Set it if it was another.` };
}
