import type { CustomTableLayout, Style } from 'pdfmake/interfaces';
import type { Columns, Paragraph, Span, Table } from '../report';

// Lengths are in points.

export const POINTS_PER_MM = 72 / 25.4;
export const SIDE_MARGIN = 12 * POINTS_PER_MM;
/** On A4. */
export const TEXT_WIDTH = 210 * POINTS_PER_MM - 2 * SIDE_MARGIN;
export const INK = '#111111';
export const FAINT_INK = '#444444';

export const SPAN_STYLES: Record<Span['style'], Style> = {
  bold: { bold: true },
  small: { fontSize: 8, color: FAINT_INK },
  hole: { bold: true, fontSize: 11 },
  'hole lower': { bold: true, fontSize: 11, decoration: 'underline' },
};

export const PARAGRAPH_STYLES: Record<Paragraph['style'], Style> = {
  plain: { margin: [0, 3] },
  small: { fontSize: 8, color: FAINT_INK, margin: [0, 2] },
  caption: { fontSize: 7.5, margin: [0, 2, 0, 1] },
  verdict: { fontSize: 11.5, bold: true, margin: [0, 8, 0, 2] },
  boxed: {},
  broken: { fontSize: 8, bold: true },
  wraps: {},
};

export const LEFT_SHARES: Record<Columns['style'], number> = {
  even: 1 / 2,
  'wide-left': 6 / 11,
  'large-map': 2 / 3,
};

const CELL_GAP = 7;

export const TABLE_STYLES: Record<Table['style'], { fontSize: number; padding: number }> = {
  plain: { fontSize: 9, padding: 1.5 },
  facts: { fontSize: 9, padding: 1.5 },
  figures: { fontSize: 8.5, padding: 1.3 },
  changes: { fontSize: 8, padding: 1.3 },
  dense: { fontSize: 8, padding: 1 },
  sheet: { fontSize: 9, padding: 2 },
  signatures: { fontSize: 9, padding: 1.5 },
  totals: { fontSize: 9, padding: 1.5 },
};

export function rulesOf({ style, header }: Table): CustomTableLayout {
  const isSigned = style === 'signatures';
  const isUnderHeader = (line: number): boolean => line === 1 && header.length > 0;
  const { padding } = TABLE_STYLES[style];
  return {
    vLineWidth: () => 0,
    hLineWidth: line => (line === 0 || (isSigned && isUnderHeader(line)) ? 0 : 0.5),
    hLineColor: line => (isSigned || isUnderHeader(line) ? '#555555' : '#dddddd'),
    paddingLeft: () => 0,
    paddingRight: () => CELL_GAP,
    paddingTop: row => (isSigned && row > 0 ? 9 : padding),
    paddingBottom: () => padding,
  };
}
