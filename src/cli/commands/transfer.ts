import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { max } from 'd3-array';
import { roisCalled, type Roi, type StructureSet } from '@core/anatomy';
import { fixed, InputError, quoteAll, round } from '@core/base';
import { newUid, studyOf, textOf, type Dataset } from '@core/dicom';
import {
  align,
  isRegistration,
  patientCentreOf,
  requireSolid,
  toRows,
  transferRoi,
} from '@core/registration';
import { companionSegs, encodeStructureSet, readStructureSet } from '@core/rt';
import { writeFiles } from '../../files/write';
import { labelOf, readInput, uidOf, type Input, type RtFile } from '../input';
import { columns, say, sayJson, tell, warn } from '../print';
import { traceStructures } from '../structures';

export interface TransferFlags {
  roi: string;
  from: string;
  to: string;
  out: string;
  fit?: boolean;
  fromGland?: string;
  toGland?: string;
  json?: boolean;
}

function pickSet(input: Input, flag: string, choice: string): RtFile {
  const setsIn = ({ files }: Input): RtFile[] =>
    files.filter(({ kind }) => kind === 'RTSTRUCT' || kind === 'SEG');
  const named = statSync(choice, { throwIfNoEntry: false })?.isFile() ? readInput([choice]) : null;
  const matches = named
    ? setsIn(named)
    : setsIn(input).filter(file =>
        [file.path, basename(file.path), labelOf(file), uidOf(file)].includes(choice)
      );
  // The input's own copy also knows what the images beside it say.
  if (matches.length === 1)
    return input.files.find(file => file.sha256 === matches[0].sha256) ?? matches[0];
  const list = setsIn(input).map(file => `  ${file.path} ("${labelOf(file)}")`);
  throw new InputError([
    ...(named ?? input).problems,
    `${flag} "${choice}" names no single RTSTRUCT or SEG. The input holds${list.length ? ':' : ' none.'}`,
    ...list,
  ]);
}

function pickRoi({ rois, label }: StructureSet, choice: string): Roi {
  const matches = roisCalled(rois, choice);
  if (matches.length === 1) return matches[0];
  throw new InputError(
    matches.length
      ? `${matches.length} ROIs of "${label}" are named "${choice}". Give --roi its number, ${matches.map(roi => roi.number).join(' or ')}.`
      : `There is no ROI "${choice}" in "${label}". Give --roi one of ${quoteAll(rois.map(roi => roi.name))}.`
  );
}

export function transfer(paths: string[], flags: TransferFlags): void {
  const found = new Map<string, Dataset>();
  const input = readInput(paths, undefined, (_, dataset) => {
    if (isRegistration(dataset)) found.set(textOf(dataset, 'SOPInstanceUID'), dataset);
  });
  const files = [pickSet(input, '--from', flags.from), pickSet(input, '--to', flags.to)];
  if (files[0].sha256 === files[1].sha256)
    throw new InputError(
      '--from and --to name the same structure set. Give --to the one to plan on.'
    );
  const [from, to] = files.map((file, i) => {
    // The gland and the lesion may each have a SEG of their own.
    const segs = input.files
      .filter(other => other.kind === 'SEG' && other.sha256 !== files[1 - i].sha256)
      .map(other => other.dataset);
    const companions = file.kind === 'SEG' ? companionSegs(file.dataset, segs) : [];
    const { dataset } = traceStructures({ ...file, companions });
    const gland = [flags.fromGland, flags.toGland][i];
    return { set: readStructureSet(dataset), study: studyOf(dataset), gland, dataset };
  });
  const source = pickRoi(from.set, flags.roi);
  const sourceCc = requireSolid(source).volumeCc;
  const alignment = align(source, from, to, {
    registrations: [...found.values()],
    mustFit: flags.fit,
  });
  const { roi, solid, transform, distanceMm, isPoor, ...result } = transferRoi(source, alignment, {
    number: (max(to.set.rois, ({ number }) => number) ?? 0) + 1,
  });
  const { bytes } = encodeStructureSet(
    { ...to.set, sopInstanceUid: newUid(), rois: [...to.set.rois, roi] },
    { study: to.study, images: [], predecessor: to.dataset, methodOf: () => ({ algorithm: '' }) }
  );
  writeFiles(flags.out, { 'rtstruct.dcm': bytes }, { inputs: files.map(file => file.path) });

  const warnings = [...result.warnings, ...input.problems];
  const centreMm = patientCentreOf(solid).map(mm => round(mm, 2));
  const summary = {
    roi: roi.name,
    method: alignment.method,
    description: roi.transfer,
    volumeCc: round(solid.volumeCc, 3),
    sourceVolumeCc: round(sourceCc, 3),
    centreMm,
    surfaceDistanceMm: distanceMm && round(distanceMm, 2),
    isPoor,
    matrix: toRows(transform).map(value => round(value, 6)),
    warnings,
  };
  const rows = [
    ['ROI', roi.name],
    ['Volume', `${fixed(solid.volumeCc, 2)} cc, from ${fixed(sourceCc, 2)} cc`],
    ['Centre', `${centreMm.map(mm => fixed(mm, 1)).join(', ')} mm`],
  ];
  if (flags.json) sayJson(JSON.stringify(summary, null, 2));
  else say([roi.transfer ?? [], columns(rows)]);
  warnings.forEach(warn);
  tell(`Wrote ${join(flags.out, 'rtstruct.dcm')}`);
}
