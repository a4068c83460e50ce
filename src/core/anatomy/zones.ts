import { codedWordsOf, isLesion, namesOrgan, wordsOf } from './roiNames';
import type { Roi } from './structureSet';

// Public data sets outline the zones of the prostate, and often no gland.

const ZONES = {
  peripheral: /\b(pz|peripheral( zone)?|periphere zone|zone peripherique)\b/,
  inner:
    /\b(tz|cz|cg|transition(al)?( zone)?|central( zone| gland)?|inner gland|transitionalzone|zone de transition)\b/,
  stroma: /\b(afms?|afs|as|(anterior )?fibro ?muscular( stroma)?|anterior stroma)\b/,
};
/** What may stand beside a zone's name. Anything else, as in "Tumor PZ", makes it something in the zone. */
const FILLERS =
  /\b(prostat\w*|of|the|and|structure|zone|left|right|[lr]t?|mask|seg|label|mri?|t|\d+)\b|[^\p{L}\d]/gu;

type Zone = keyof typeof ZONES;

function zoneIn(words: string): Zone | undefined {
  const zones = (Object.keys(ZONES) as Zone[]).filter(zone => ZONES[zone].test(words));
  const rest = zones.reduce((left, zone) => left.replace(new RegExp(ZONES[zone], 'g'), ''), words);
  return zones.length === 1 && !rest.replace(FILLERS, '') ? zones[0] : undefined;
}

/** The zone that an ROI is, by its name or else by its code. */
export function zoneOf(roi: Roi): Zone | undefined {
  return zoneIn(wordsOf(roi)) ?? (isLesion(roi) ? undefined : zoneIn(codedWordsOf(roi)));
}

/** Whether these make a gland: the peripheral zone, and what it surrounds. */
export function coverGland(rois: Roi[]): boolean {
  const zones = rois.map(zoneOf);
  return zones.includes('peripheral') && zones.includes('inner');
}

/** What a map of labels cuts out of the zones, though it lies in the gland. */
export function isInlay(roi: Roi): boolean {
  return (
    !zoneOf(roi) &&
    (namesOrgan(roi, 'urethra') || /urethra/.test(codedWordsOf(roi)) || isLesion(roi))
  );
}
