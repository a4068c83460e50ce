import {
  type RoleChoices,
  roisCalled,
  type StructureRole,
  assignRoles,
  buildAnatomy,
  ROLES,
  shapeOf,
  sortFindings,
  type SortedFindings,
  type StructureSet,
} from '@core/anatomy';
import { countOf, fixed, InputError } from '@core/base';
import { readRtPlan, readSegmentation, readStructureSet } from '@core/rt';
import { seedsOf } from '@core/implant';
import { type Settings, resolveSettings, roleChoicesOf } from '@core/settings';
import {
  describePlan,
  labelOf,
  patientOf,
  readInput,
  uidOf,
  type Input,
  type RtFile,
} from '../input';
import { columns, say, sayJson, warn } from '../print';
import { chosenSettings, type SettingsFlags } from '../settingsOptions';
import { structureFiles, type StructureFile } from '../structures';

export interface InspectFlags extends SettingsFlags {
  json?: boolean;
  patient?: string;
}

interface FileRow {
  file: string;
  patient: string;
  label: string;
  sopInstanceUid: string;
}

interface StructureRow {
  file: string;
  /** Null for a target that was joined from several ROIs. */
  number: number | null;
  joinedFrom?: number[];
  name: string;
  type: string;
  /** Zero for an ROI that encloses nothing; null where it cannot be known. */
  volumeCc: number | null;
  role: StructureRole | null;
  note: string | null;
}

interface PlanRow extends FileRow {
  status: string;
  seedCount: number | null;
  source: string | null;
  /** Why the plan cannot be evaluated. */
  declined: string | null;
}

function fileRow(file: RtFile): FileRow {
  return {
    file: file.path,
    patient: patientOf(file.dataset),
    label: labelOf(file),
    sopInstanceUid: uidOf(file),
  };
}

/** Structures that cannot be planned on are still listed, with what is known of their roles. */
function findingsOf(set: StructureSet, choices: RoleChoices): SortedFindings {
  try {
    return buildAnatomy(set, choices);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return sortFindings(assignRoles(set, choices).findings);
  }
}

function structureRows(
  file: StructureFile,
  settings: Settings,
  said: Omit<SortedFindings, 'uncertainties'>
): StructureRow[] {
  const structureSet =
    file.kind === 'SEG'
      ? readSegmentation(file.dataset, file.companions).set
      : readStructureSet(file.dataset);
  const choices = roleChoicesOf(settings);
  const assigned = assignRoles(structureSet, choices);
  const { notes, warnings } = findingsOf(structureSet, choices);
  said.notes.push(...notes);
  said.warnings.push(...warnings);
  const joined = assigned.roles.target?.parts ? [assigned.roles.target] : [];
  return [...structureSet.rois, ...joined].map(roi => {
    const shape = shapeOf(roi);
    const { ptv, boost } = settings.structures;
    const isCalled = (choice: string | null): boolean =>
      choice !== null && roisCalled(structureSet.rois, choice).includes(roi);
    const role =
      ROLES.find(known => assigned.roles[known] === roi) ??
      (isCalled(ptv) ? 'ptv' : isCalled(boost) ? 'boost' : null);
    const volumeCc = shape.solid?.volumeCc ?? (roi.contours.length || roi.defect ? null : 0);
    return {
      file: file.path,
      number: roi.parts ? null : roi.number,
      ...(roi.parts && { joinedFrom: roi.parts.map(part => part.number) }),
      name: roi.name,
      type: roi.type,
      volumeCc,
      role,
      note: shape.solid ? null : shape.reason,
    };
  });
}

function planRow(input: Input, file: RtFile): PlanRow {
  try {
    const { plan } = readRtPlan(file.dataset);
    return {
      ...fileRow(file),
      status: describePlan(input, file),
      seedCount: seedsOf(plan).length,
      source: plan.assumptions?.source ? null : plan.settings.source,
      declined: null,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      ...fileRow(file),
      status: describePlan(input, file),
      seedCount: null,
      source: null,
      declined: error.message,
    };
  }
}

export function inspect(paths: string[], flags: InspectFlags): void {
  const settings = resolveSettings(chosenSettings(flags));
  const input = readInput(paths, flags.patient);
  const { files, imageCount, patients, problems } = input;
  if (!patients.length)
    throw new InputError([
      ...problems,
      'There is no readable DICOM in the input. Name DICOM files, or folders that hold them.',
    ]);
  const warnings = [...problems];
  const notes: string[] = [];
  const ofKind = (kind: RtFile['kind']): RtFile[] => files.filter(file => file.kind === kind);
  const segmentRows = (file: RtFile): StructureRow[] => {
    try {
      return structureRows(file, settings, { notes, warnings });
    } catch (error) {
      // A SEG that cannot be used must not hide the rest of the study.
      if (!(error instanceof InputError) || files.length === 1) throw error;
      warnings.push(`${file.path}: ${error.message}`);
      return [];
    }
  };
  const segs = ofKind('RTSTRUCT').length ? ofKind('SEG') : structureFiles(input);
  const structures = [
    ...ofKind('RTSTRUCT').flatMap(file => structureRows(file, settings, { notes, warnings })),
    ...segs.flatMap(segmentRows),
  ];
  const [structureSets, plans, doses] = [
    [...ofKind('RTSTRUCT'), ...ofKind('SEG')].map(file => ({ ...fileRow(file), kind: file.kind })),
    ofKind('RTPLAN').map(file => planRow(input, file)),
    ofKind('RTDOSE').map(fileRow),
  ];

  if (flags.json)
    sayJson(
      JSON.stringify(
        {
          formatVersion: 1,
          patients,
          imageCount,
          structureSets,
          structures,
          plans,
          doses,
          notes,
          warnings,
        },
        null,
        2
      )
    );
  else {
    say([
      `${countOf(patients.length, 'patient')}: ${patients.join('; ')}`,
      countOf(imageCount, 'image'),
    ]);
    for (const { file, kind, label, patient } of structureSets) {
      if (kind === 'SEG' && !segs.some(seg => seg.path === file)) {
        say([
          '',
          `SEG "${label}" of ${patient}: ${file}`,
          '  Its segments are listed with those above.',
        ]);
        continue;
      }
      const rows = structures
        .filter(row => row.file === file)
        .map(row => [
          String(row.number ?? row.joinedFrom),
          row.name,
          row.type,
          row.note ? '–' : fixed(row.volumeCc, 2),
          row.role ?? '',
          row.note ?? '',
        ]);
      say([
        '',
        `${kind} "${label}" of ${patient}: ${file}`,
        columns([['#', 'Name', 'Type', 'Volume (cc)', 'Role', ''], ...rows]),
      ]);
    }
    for (const { file, label, patient, status, seedCount, source, declined } of plans)
      say([
        '',
        `RTPLAN "${label}" of ${patient}: ${file}`,
        `  ${declined ?? `${seedCount} seeds, ${source ?? 'seed model not named'}; ${status}`}`,
      ]);
    for (const { file, patient } of doses) say(['', `RTDOSE of ${patient}: ${file}`]);
    if (notes.length) say(['', notes]);
  }
  warnings.forEach(warn);
}
