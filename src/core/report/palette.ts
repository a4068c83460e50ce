import type { StructureRole } from '../anatomy';

export interface LineStyle {
  colour: string;
  dash?: string;
}

export interface Palette {
  parts: Record<StructureRole, string>;
  /** From the lowest level up. Each has its own dash, so that colour is never the only sign. */
  isodoses: LineStyle[];
}

const DASHES = [undefined, '7 3', '2 3', '9 3 2 3', '4 4'];
const isodoses = (colours: string[]): LineStyle[] =>
  colours.map((colour, i) => ({ colour, dash: DASHES[i] }));

// Okabe and Ito's hues, which colour-blind readers can tell apart: lightened for ultrasound, and as they are for paper.

export const ON_DARK: Palette = {
  parts: { target: '#ff8243', ptv: '#ffc09e', urethra: '#f0e442', rectum: '#56b4e9' },
  isodoses: isodoses(['#3ef0c0', '#f7a8d8', '#ffffff', '#b9b0ff', '#ffd27f']),
};

export const ON_PAPER: Palette = {
  parts: { target: '#d55e00', ptv: '#e9a573', urethra: '#a08800', rectum: '#0072b2' },
  isodoses: isodoses(['#009e73', '#cc79a7', '#555555', '#5b4fc4', '#e69f00']),
};
