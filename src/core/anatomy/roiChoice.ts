import { InputError, MissingChoice, quoteAll } from '../base';
import { joinRois } from './joinRois';
import type { Roi } from './structureSet';

function plain(name: string): string {
  return name.normalize().trim().toLowerCase();
}

/** The ROIs that a user's words may mean: by exact name, else in any letter case, else by number. */
export function roisCalled(rois: Roi[], choice: string | number): Roi[] {
  if (typeof choice === 'number') return rois.filter(roi => roi.number === choice);
  const readings = [
    rois.filter(roi => roi.name === choice),
    rois.filter(roi => plain(roi.name) === plain(choice)),
    rois.filter(roi => String(roi.number) === choice.trim()),
  ];
  return readings.find(matches => matches.length) ?? [];
}

/** The words that choose this ROI and no other: its name where that serves, since a name carries over to other patients. */
export function choiceOf(rois: Roi[], roi: Roi): string {
  return roisCalled(rois, roi.name).length === 1 ? roi.name : String(roi.number);
}

export function namesOf(rois: Roi[]): Map<number, string> {
  return new Map(rois.map(roi => [roi.number, roi.name]));
}

/** The error for a role that the user must give to an ROI. */
export function askForRole(
  cause: string,
  role: string,
  roiNames: Map<number, string>
): MissingChoice {
  return new MissingChoice(
    `${cause} The ROIs are ${quoteAll([...roiNames.values()]) || 'none'}. Choose the ${role} among them.`,
    `--${role.toLowerCase()} NAME or NUMBER`
  );
}

/** An ROI's name or number; or several, which are joined: as a list, or in one text with commas. */
export type RoiChoice = string | number | number[];

const JOINABLE = ['target', 'PTV', 'boost'];

export function chosenRoi(rois: Roi[], role: string, choice: RoiChoice): Roi {
  const matches = Array.isArray(choice) ? [] : roisCalled(rois, choice);
  if (matches.length === 1) return matches[0];
  const parts =
    typeof choice === 'string' ? choice.split(',').map(part => part.trim()) : [choice].flat();
  if (!matches.length && parts.length > 1 && JOINABLE.includes(role))
    return joinRois(parts.map(part => chosenRoi(rois, role, part)));
  if (matches.length)
    throw new InputError(
      `${matches.length} ROIs are named "${choice}". Choose the ${role} by its number, ${matches.map(roi => roi.number).join(' or ')}.`
    );
  throw askForRole(`There is no ROI "${choice}" to use as the ${role}.`, role, namesOf(rois));
}
