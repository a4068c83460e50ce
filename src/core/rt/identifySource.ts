import { InputError } from '../base';
import {
  FORMALISMS,
  ISOTOPES,
  SEED_MODELS,
  type Formalism,
  type Isotope,
  type SeedModel,
} from '../dose';
import { numberOf, textOf, type Dataset } from '../dicom';

export interface IdentifiedSource {
  model: SeedModel;
  /** False where the model is only assumed, from the isotope and the maker. */
  named: boolean;
  formalism: Formalism | undefined;
}

const ISOTOPE_NAMES: Record<Isotope, RegExp> = {
  'I-125': /i(odine)?125|125i/,
  'Pd-103': /(pd|palladium)103|103pd/,
  'Cs-131': /(cs|ca?esium)131|131cs/,
};
const SELECT_SEED_MAKERS = /nucletron|elekta/i;

function squeeze(text: string): string {
  return text.toLowerCase().replace(/[^a-z0-9]/g, '');
}

/** Matches a name however it is spaced, but never a number inside a longer one, such as a date. */
function patternOf(name: string): RegExp {
  const parts = name.match(/[a-z]|\d+/gi) ?? ['(?!)'];
  const guarded = parts.map(part => (/\d/.test(part) ? `(?<!\\d)${part}(?!\\d)` : part));
  return new RegExp(guarded.join('[^a-z0-9]?'), 'i');
}

export function isotopeOf(source: Dataset): Isotope {
  const name = textOf(source, 'SourceIsotopeName');
  const halfLifeDays = numberOf(source, 'SourceIsotopeHalfLife') ?? 0;
  const isotope =
    (Object.keys(ISOTOPES) as Isotope[]).find(known => ISOTOPE_NAMES[known].test(squeeze(name))) ??
    SEED_MODELS.find(model => Math.abs(halfLifeDays / model.halfLifeDays - 1) < 0.02)?.isotope;
  if (!isotope)
    throw new InputError(
      `The plan's source is "${name}". Seed Plan checks only permanent implants of ${Object.keys(ISOTOPES).join(', ')}.`
    );
  return isotope;
}

export function identifySource(
  plan: Dataset,
  source: Dataset,
  customSource: SeedModel | null
): IdentifiedSource {
  const isotope = isotopeOf(source);
  const models = [...SEED_MODELS, ...(customSource ? [customSource] : [])].filter(
    model => model.isotope === isotope
  );
  const description = textOf(source, 'SourceDescription');
  const formalism = FORMALISMS.find(known => description.endsWith(`TG-43 ${known}`));
  // Our own description gives the id, and then no likeness of names may stand in for it.
  const texts = [
    'SourceModelID',
    'SourceDescription',
    'SourceIsotopeName',
    'SourceManufacturer',
  ].map(keyword => textOf(source, keyword));
  const matches = models.filter(model =>
    formalism
      ? description.startsWith(`${model.id},`)
      : [model.id, ...model.aliases].some(name => texts.some(text => patternOf(name).test(text)))
  );
  const byMaker = SELECT_SEED_MAKERS.test(
    textOf(source, 'SourceManufacturer') || textOf(plan, 'Manufacturer')
  )
    ? models.find(model => model.id.includes('selectseed'))
    : undefined;
  return { model: matches.at(0) ?? byMaker ?? models[0], named: matches.length === 1, formalism };
}
