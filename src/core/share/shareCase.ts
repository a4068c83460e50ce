import { group } from 'd3-array';
import { InputError } from '../base';
import {
  encodeDicom,
  fitText,
  rtKindOf,
  textOf,
  TRANSFER_SYNTAX,
  type Attributes,
  type Dataset,
  type RtKind,
} from '../dicom';
import { parseStoredPlan, type Plan } from '../implant';
import { privateBlock, privateBlockText, readRtPlan } from '../rt';
import { Disguise } from './Disguise';
import { keptOfAll } from './keptOfAll';
import { keptOfDose } from './keptOfDose';
import { keptOfPlan } from './keptOfPlan';
import { keepStoredPlan } from './keptOfStoredPlan';
import { keptOfStructureSet } from './keptOfStructureSet';
import { applyRules } from './rules';

export const IMAGES_LEFT_OUT =
  'Images and PDF reports are left out, because names may be burned into them.';

export interface SharedCase {
  files: Record<string, Uint8Array>;
  /** All free text that the files still hold, such as "ROI names" with each of them. */
  keptText: { what: string; texts: string[] }[];
  warnings: string[];
}

const LABELS: Record<RtKind, string> = { RTSTRUCT: 'Contours', RTPLAN: 'Plan', RTDOSE: 'Dose' };
const KIND_NAMES: Record<RtKind, string> = {
  RTSTRUCT: 'A structure set',
  RTPLAN: 'An RT Plan',
  RTDOSE: 'An RT Dose',
};
/** A longer list of numbers may pass the 64 KB that explicit VR allows. */
const MAX_EXPLICIT_VALUES = 3800;
const SHORTEST_TELLING_WORD = 3;

function checkId(id: string, datasets: Dataset[]): void {
  if (!id || fitText(id, 64) !== id || /[\^=\p{Cf}]/u.test(id))
    throw new InputError(
      'The ID must have 1 to 64 characters, with no \\, ^ or = and no space at either end. Give one such as CASE-01.'
    );
  const isOwn = (dataset: Dataset): boolean =>
    textOf(dataset, 'PatientID').toLowerCase() === id.toLowerCase() &&
    textOf(dataset, 'PatientIdentityRemoved') !== 'YES';
  if (datasets.some(isOwn))
    throw new InputError(`"${id}" is the patient's own ID. Give a new one, such as CASE-01.`);
}

/** A block that cannot be read cannot be cleaned, and would not be used. */
function readBlock(dataset: Dataset): Plan | null {
  try {
    return parseStoredPlan(privateBlockText(dataset));
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function hasLongList(dataset: Dataset): boolean {
  return [...dataset.values()].some(
    ({ values = [], items = [] }) => values.length > MAX_EXPLICIT_VALUES || items.some(hasLongList)
  );
}

/** Throws InputError for an object that Seed Plan cannot read: it could not tell what to keep. */
function keepObject(
  dataset: Dataset,
  id: string,
  label: string,
  disguise: Disguise,
  warnings: string[]
): Attributes {
  const kind = rtKindOf(dataset);
  if (kind !== 'RTPLAN') {
    const own = (kind === 'RTDOSE' ? keptOfDose : keptOfStructureSet)(dataset, label);
    return applyRules({ ...keptOfAll(id), ...own }, dataset, disguise);
  }
  const { plan } = readRtPlan(dataset);
  const stored = readBlock(dataset);
  if (plan.assumptions?.source && !stored)
    warnings.push(
      `${label} names no seed model that is known here, and its own words for the model are left out. Tell the receiver which model it was.`
    );
  const own = keptOfPlan(dataset, label, plan.settings.customSource);
  return {
    ...applyRules({ ...keptOfAll(id), ...own }, dataset, disguise),
    ...(stored && privateBlock(keepStoredPlan(stored, disguise))),
  };
}

/** Each kept text that holds a part of the patient's name or ID. */
function findTellingTexts(texts: string[], datasets: Dataset[]): string[] {
  const words = datasets
    .flatMap(dataset => [
      ...textOf(dataset, 'PatientName').split(/[^\p{L}\p{N}]+/u),
      textOf(dataset, 'PatientID'),
    ])
    .filter(word => word.length >= SHORTEST_TELLING_WORD || /[^ -~]/.test(word));
  return texts.filter(text => words.some(word => text.toLowerCase().includes(word.toLowerCase())));
}

/** One patient's structure sets, plans and doses under a new ID, with only the attributes that are listed here. */
export function shareCase(given: Dataset[], id: string): SharedCase {
  const byUid = new Map(
    given.map((dataset, i) => [textOf(dataset, 'SOPInstanceUID') || i, dataset])
  );
  const datasets = [...byUid.values()].filter(rtKindOf);
  checkId(id, datasets);
  const disguise = new Disguise(datasets);
  const files: SharedCase['files'] = {};
  const warnings: string[] = [];
  const byKind = group(datasets, rtKindOf);
  for (const kind of ['RTSTRUCT', 'RTPLAN', 'RTDOSE'] as const) {
    let count = 0;
    for (const dataset of byKind.get(kind) ?? [])
      try {
        const label = `${LABELS[kind]} ${count + 1}`;
        const bytes = encodeDicom(
          keepObject(dataset, id, label, disguise, warnings),
          hasLongList(dataset) ? TRANSFER_SYNTAX.implicitLittle : TRANSFER_SYNTAX.explicitLittle
        );
        files[`${kind.toLowerCase()}${++count > 1 ? `-${count}` : ''}.dcm`] = bytes;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        warnings.push(`${KIND_NAMES[kind]} is left out. ${error.message}`);
      }
  }
  if (!('rtstruct.dcm' in files))
    throw new InputError([
      ...warnings,
      'There is no structure set to share, and a plan cannot be evaluated without one. Add the RTSTRUCT.',
    ]);
  const keptText = [...disguise.keptText].map(([what, texts]) => ({ what, texts: [...texts] }));
  const telling = findTellingTexts([id, ...keptText.flatMap(({ texts }) => texts)], datasets);
  return {
    files,
    keptText,
    warnings: [
      ...[...new Set(telling)].map(
        text =>
          `"${text}" holds a part of the patient's name or ID. Change it before you send the case.`
      ),
      ...warnings,
    ],
  };
}
