import { usesRoi, type Anatomy, type Provenance } from './structure';
import type { StructureSet } from './structureSet';

// These records are stored as plain sentences in standard attributes, where any viewer shows them:
// a placement in PositionReferenceIndicator, and a transfer in ROIDescription. Keep their wording.

const TYPED = /^Typed by hand: step ([\d.]+) mm, first image at the (base|apex)$/;
export const VOLUME_PLACEMENT = "Axes of the ultrasound volume, taken as the patient's";
const TRANSFERRED = 'Transferred from the ROI ';
const POOR_FIT = / The fit is poor: [^"]*$/;

export function typedPlacement(stepMm: number, first: 'base' | 'apex'): string {
  return `Typed by hand: step ${stepMm} mm, first image at the ${first}`;
}

export function isPlacement(text: string): boolean {
  return TYPED.test(text) || text === VOLUME_PLACEMENT;
}

/** `whereAndHow` starts with the ROI's name. `faults` say why the fit is poor, if it is. */
export function transferRecord(whereAndHow: string, faults: string[]): string {
  return `${TRANSFERRED}${whereAndHow}${faults.length ? ` The fit is poor: ${faults.join('; ')}.` : ''}`;
}

export function isTransferRecord(text: string): boolean {
  return text.startsWith(TRANSFERRED);
}

/** The record without its source, which names another structure set and the day of its study. */
export function withoutSource(record: string): string {
  return transferRecord('of other images.', POOR_FIT.test(record) ? ['see the original case'] : []);
}

function describePlacement(placement: string): Provenance {
  const [, stepMm, first] = TYPED.exec(placement) ?? [];
  return stepMm
    ? {
        brief: 'step and direction typed',
        text: `The step (${stepMm} mm) and the direction (first image at the ${first}) of the ultrasound were typed, not measured. Every length along the needles and every volume rests on them.`,
      }
    : {
        brief: "ultrasound's axes assumed",
        text: "The ultrasound volume has no place in the patient, so its own axes were taken as the patient's. Check that z rises towards the base.",
      };
}

/** Adds what is known of the images, and of each transferred ROI that the anatomy uses. */
export function withProvenance(
  anatomy: Anatomy,
  { rois, placement }: Pick<StructureSet, 'rois' | 'placement'>
): Anatomy {
  const transfers = rois
    .filter(roi => usesRoi(anatomy, roi))
    .flatMap(({ name, transfer }) =>
      transfer
        ? { brief: `"${name}" transferred`, text: `"${name}" was t${transfer.slice(1)}` }
        : []
    );
  const added = [...(placement ? [describePlacement(placement)] : []), ...transfers].filter(
    ({ text }) => !anatomy.provenance.some(known => known.text === text)
  );
  const texts = added.map(({ text }) => text);
  const poor = texts.filter(text => POOR_FIT.test(text));
  return {
    ...anatomy,
    provenance: [...anatomy.provenance, ...added],
    notes: [...anatomy.notes, ...texts.filter(text => !poor.includes(text))],
    warnings: [...poor, ...anatomy.warnings],
    uncertainties: [...poor, ...anatomy.uncertainties],
  };
}
