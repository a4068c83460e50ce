import { groups } from 'd3-array';
import { countOf, InputError } from '../base';
import type { CtSlice } from './ctSlice';

export interface SeriesWish {
  /** That of the structures. */
  frameOfReferenceUid: string;
  /** The series that they were drawn on, if they say. */
  contouredUid: string;
  /** The user's own choice, by UID or description. */
  choice?: string;
  howToChoose: string;
}

/** The one CT series to search. `otherModalities` are those of the images that are no CT. */
export function chooseSeries(
  slices: CtSlice[],
  otherModalities: string[],
  { frameOfReferenceUid, contouredUid, choice, howToChoose }: SeriesWish
): CtSlice[] {
  if (!slices.length) {
    const others = [...new Set(otherModalities)].filter(Boolean).join(' and ');
    throw new InputError(
      `There is no CT: ${others ? `the images are ${others}` : 'there are no images'}. Seeds can be found only on a CT, with the structures that were drawn on it.`
    );
  }
  const inFrame = groups(
    slices.filter(slice => slice.frameOfReferenceUid === frameOfReferenceUid),
    slice => slice.seriesInstanceUid
  ).map(([, series]) => series);
  if (!inFrame.length)
    throw new InputError(
      'The CT is in a different frame of reference from the structures. Use a structure set that was drawn on it.'
    );
  const matches = inFrame.filter(([{ seriesInstanceUid, seriesDescription }]) =>
    choice === undefined
      ? inFrame.length === 1 || seriesInstanceUid === contouredUid
      : [seriesInstanceUid, seriesDescription].includes(choice)
  );
  if (matches.length === 1) return matches[0];
  const list = inFrame.map(
    series =>
      `  ${series[0].seriesInstanceUid} ("${series[0].seriesDescription}", ${countOf(series.length, 'slice')})`
  );
  throw new InputError([
    `${choice === undefined ? `There are ${inFrame.length} CT series, and the structures name none of them` : `"${choice}" names no single CT series`}. ${howToChoose}`,
    ...list,
  ]);
}
