import { groups } from 'd3-array';
import { HTTPException } from 'hono/http-exception';
import { findTag, tagOf, textOf, type Dataset, type Element } from '@core/dicom';
import { datasetOf, toDicomJson, type DicomJson } from './json';
import { INSTANCE_KEYS, pick, SERIES_KEYS, STUDY_KEYS, type Instance } from './store';

// QIDO-RS (PS3.18 10.6), with the matching of PS3.4 C.2.2.2.

export type Level = 'studies' | 'series' | 'instances';

const LEVELS: Record<Level, { uid: string; keys: string[] }> = {
  studies: { uid: 'StudyInstanceUID', keys: STUDY_KEYS },
  series: { uid: 'SeriesInstanceUID', keys: SERIES_KEYS },
  instances: { uid: 'SOPInstanceUID', keys: INSTANCE_KEYS },
};

export function resourceUrl(root: string, dataset: Dataset, level: Level): string {
  const levels = (Object.keys(LEVELS) as Level[]).slice(0, Object.keys(LEVELS).indexOf(level) + 1);
  return root + levels.map(name => `/${name}/${textOf(dataset, LEVELS[name].uid)}`).join('');
}

/** * and ? as wildcards. Written out because a regular expression from user text could run for ever. */
function matchesWildcards(pattern: string, text: string): boolean {
  let [p, t, star, resume] = [0, 0, -1, 0];
  while (t < text.length) {
    if (pattern[p] === '*') [star, resume] = [p++, t];
    else if (pattern[p] === '?' || pattern[p] === text[t]) [p, t] = [p + 1, t + 1];
    else if (star >= 0) [p, t] = [star + 1, ++resume];
    else return false;
  }
  return [...pattern.slice(p)].every(character => character === '*');
}

function matches(element: Element | undefined, wanted: string): boolean {
  const texts = element?.values?.length ? element.values.map(String) : [''];
  const vr = element?.vr ?? '';
  if (['DA', 'TM'].includes(vr) && wanted.includes('-')) {
    const [from, to] = wanted.split('-');
    return texts.some(
      text => text !== '' && text >= from && (!to || text.slice(0, to.length) <= to)
    );
  }
  const choices = ['UI', 'CS'].includes(vr) ? wanted.split(/[,\\]/) : [wanted];
  const fold = (text: string): string => (vr === 'PN' ? text.toLowerCase() : text);
  return choices.some(choice => texts.some(text => matchesWildcards(fold(choice), fold(text))));
}

function buildMatch(members: Instance[], level: Level, root: string): Dataset {
  const distinct = (keyword: string): string[] => [
    ...new Set(members.map(({ summary }) => textOf(summary, keyword))),
  ];
  const counts: Record<Level, Record<string, (string | number)[]>> = {
    studies: {
      ModalitiesInStudy: distinct('Modality'),
      NumberOfStudyRelatedSeries: [distinct('SeriesInstanceUID').length],
      NumberOfStudyRelatedInstances: [members.length],
    },
    series: { NumberOfSeriesRelatedInstances: [members.length] },
    instances: {},
  };
  const { summary } = members[0];
  return new Map([
    ...pick(summary, LEVELS[level].keys),
    ...datasetOf({ ...counts[level], RetrieveURL: [resourceUrl(root, summary, level)] }),
  ]);
}

function wholeNumber(query: URLSearchParams, name: string, fallback: number): number {
  const text = query.get(name);
  if (text !== null && !/^\d+$/.test(text))
    throw new HTTPException(400, { message: `${name} must be a whole number.` });
  return text === null ? fallback : Number(text);
}

export function search(
  instances: Instance[],
  level: Level,
  query: URLSearchParams,
  root: string
): DicomJson[] {
  const searchable = [
    ...LEVELS[level].keys,
    ...(level === 'studies' ? ['ModalitiesInStudy'] : []),
  ].map(tagOf);
  const filters = [...query]
    .map(([key, wanted]) => ({ tag: findTag(key) ?? '', wanted }))
    .filter(({ tag, wanted }) => wanted && searchable.includes(tag));
  const offset = wholeNumber(query, 'offset', 0);
  return groups(instances, ({ summary }) => textOf(summary, LEVELS[level].uid))
    .map(([, members]) => buildMatch(members, level, root))
    .filter(result => filters.every(({ tag, wanted }) => matches(result.get(tag), wanted)))
    .slice(offset, offset + wholeNumber(query, 'limit', Infinity))
    .map(result => toDicomJson(result));
}
