import type { Anatomy } from '../anatomy';
import { VERSION } from '../base';
import { formatIndex, type Evaluation } from '../evaluate';
import { fingerprintDose, staleness, type Plan } from '../implant';
import type { OpenedPlan } from '../rt';

/** Why a version's figures differ from today's, for each correction that changed any. */
function listCorrections(version: string, { settings }: Plan): string[] {
  return version.startsWith('0.1.') && settings.formalism !== '2d'
    ? [
        'That version gave too little dose within a few mm of a seed, so V150 and V200 are now higher, V200 by up to three points.',
      ]
    : [];
}

/** Tells the reader where a stored plan's figures are not those that it was stored with, and why. */
export function changedFigureWarnings(
  storedBy: OpenedPlan['storedBy'],
  plan: Plan,
  anatomy: Anatomy,
  { indices }: Evaluation
): string[] {
  if (storedBy?.dose !== fingerprintDose(plan) || staleness(plan, anatomy).length) return [];
  const { version, figures } = storedBy;
  const corrections = listCorrections(version, plan);
  const changes = figures.flatMap(({ label, value }) => {
    const index = indices.find(known => known.label === label);
    const [was, is] = index ? [formatIndex(index, value), formatIndex(index, index.value)] : [];
    return was === is ? [] : `${label} was ${was} and is ${is}`;
  });
  if (!changes.length && (figures.length || !corrections.length)) return [];
  const why = corrections.length
    ? corrections.join(' ')
    : 'The seeds are the same, so check that the contours are too, and that the file was not edited.';
  return [
    `The figures are computed anew by Seed Plan ${VERSION}, and are not those that version ${version} gave when it stored the plan${changes.length ? `: ${changes.join('; ')}` : ''}. ${why}`,
  ];
}
