import { isUrethraInGland, type Structure, type StructureRole } from '../anatomy';

export interface LineStyle {
  colour: string;
  dash?: string;
}

export interface Palette {
  parts: Record<Exclude<StructureRole, 'spare'>, string>;
  urethraInGland: string;
  /** For the other structures with goals, in turn. */
  others: string[];
  /** From the lowest level up. Each has its own dash, so that colour is never the only sign. */
  isodoses: LineStyle[];
}

const DASHES = [undefined, '7 3', '2 3', '9 3 2 3', '4 4'];
const isodoses = (colours: string[]): LineStyle[] =>
  colours.map((colour, i) => ({ colour, dash: DASHES[i] }));

// Okabe and Ito's hues, which colour-blind readers can tell apart: lightened for ultrasound, and as they are for paper.

export const ON_DARK: Palette = {
  parts: {
    target: '#ff8243',
    ptv: '#ffc09e',
    urethra: '#f0e442',
    rectum: '#56b4e9',
    gland: '#c9a08a',
    boost: '#ff5fa8',
    'no-needles': '#c8c8c8',
  },
  urethraInGland: '#fffbd6',
  others: ['#9be564', '#b48cff', '#5ff0f0', '#e6d3a3'],
  isodoses: isodoses(['#3ef0c0', '#f7a8d8', '#ffffff', '#b9b0ff', '#ffd27f']),
};

export const ON_PAPER: Palette = {
  parts: {
    target: '#d55e00',
    ptv: '#e9a573',
    urethra: '#a08800',
    rectum: '#0072b2',
    gland: '#8a6450',
    boost: '#c2186b',
    'no-needles': '#777777',
  },
  urethraInGland: '#3d3400',
  others: ['#4d8f1c', '#7040c8', '#009fa8', '#8c7a3c'],
  isodoses: isodoses(['#009e73', '#cc79a7', '#555555', '#5b4fc4', '#e69f00']),
};

export function colourOf(
  { parts, urethraInGland, others }: Palette,
  structures: Structure[],
  structure: Structure
): string {
  const { id, role } = structure;
  // The urethra's part in the gland has a curve beside that of the whole.
  if (isUrethraInGland(structure)) return urethraInGland;
  if (role !== 'spare') return parts[role];
  const turn = structures.filter(other => other.role === role).findIndex(other => other.id === id);
  return others[turn % others.length];
}
