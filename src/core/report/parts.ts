import type { Markup } from './markup';
import type { LineStyle } from './palette';

// What a report says, as plain data. The HTML page and the PDF are two renderings of it.

/** Grey values from 0 to 255, row by row. */
export interface Picture {
  columns: number;
  rows: number;
  greys: Uint8Array;
}

export interface Drawing {
  kind: 'drawing';
  svg: string;
  /** For a drawing at true size. Any other fills the width that it is given. */
  widthMm?: number;
  /** Lies under the whole drawing. Only the PDF is made with these. */
  backdrop?: Picture;
}

export interface Table {
  kind: 'table';
  style: 'plain' | 'facts' | 'figures' | 'changes' | 'sheet' | 'signatures' | 'totals' | 'dense';
  header: Part[][];
  rows: Part[][][];
}

export interface Span {
  kind: 'span';
  /** A hole in a column with a small letter is underlined. */
  style: 'bold' | 'small' | 'hole' | 'hole lower';
  text: string;
}

export interface Paragraph {
  kind: 'paragraph';
  style: 'plain' | 'small' | 'caption' | 'verdict' | 'boxed' | 'broken' | 'wraps';
  parts: Part[];
}

export interface Columns {
  kind: 'columns';
  style: 'even' | 'wide-left' | 'large-map';
  sides: [Part[], Part[]];
}

export type LegendEntry = LineStyle & { label: string };

export type Part =
  | string
  | Span
  | Paragraph
  | Table
  | Columns
  | Drawing
  | { kind: 'blank' }
  | { kind: 'checkBox' }
  | { kind: 'heading'; level: 2 | 3; text: string }
  | { kind: 'warnings'; items: string[] }
  | { kind: 'legend'; entries: LegendEntry[]; isOnDark: boolean }
  /** Three to a row. */
  | { kind: 'gallery'; figures: Part[][] }
  | { kind: 'section'; style: 'keep' | 'new-page' | 'reminder'; parts: Part[] };

export interface ReportDocument {
  title: string;
  /** The lines that stand at the top of every page. */
  runningHead: string[];
  parts: Part[];
}

/** Parts as they are convenient to write: nested, and with gaps where a condition failed. */
export type Parts = Part | number | false | null | undefined | Parts[];

export function flatten(parts: Parts): Part[] {
  if (Array.isArray(parts)) return parts.flatMap(flatten);
  if (typeof parts === 'number') return [String(parts)];
  return parts ? [parts] : [];
}

export const BLANK: Part = { kind: 'blank' };
export const CHECK_BOX: Part = { kind: 'checkBox' };

export function span(style: Span['style'], text: string | number): Span {
  return { kind: 'span', style, text: String(text) };
}

export function bold(text: string | number): Span {
  return span('bold', text);
}

export function paragraph(parts: Parts, style: Paragraph['style'] = 'plain'): Paragraph {
  return { kind: 'paragraph', style, parts: flatten(parts) };
}

export function heading(text: string, level: 2 | 3 = 2): Part {
  return { kind: 'heading', level, text };
}

export function table(header: Parts[], rows: Parts[][], style: Table['style'] = 'plain'): Table {
  return {
    kind: 'table',
    style,
    header: header.map(flatten),
    rows: rows.map(row => row.map(flatten)),
  };
}

export function columns(left: Parts, right: Parts, style: Columns['style'] = 'even'): Columns {
  return { kind: 'columns', style, sides: [flatten(left), flatten(right)] };
}

/** A long, narrow table, with its second half beside the first. */
export function tableInHalves(header: Parts[], rows: Parts[][], style: Table['style']): Columns {
  const half = Math.ceil(rows.length / 2);
  return columns(
    table(header, rows.slice(0, half), style),
    rows.length > half && table(header, rows.slice(half), style)
  );
}

export function drawing({ text }: Markup): Drawing {
  return { kind: 'drawing', svg: text };
}

export function legendOf(entries: LegendEntry[], isOnDark = false): Part {
  return { kind: 'legend', entries, isOnDark };
}

export function gallery(figures: Parts[]): Part {
  return { kind: 'gallery', figures: figures.map(flatten) };
}

export function keepTogether(...parts: Parts[]): Part {
  return { kind: 'section', style: 'keep', parts: flatten(parts) };
}

/** Repeats the running head, which not every browser prints. The PDF leaves it out. */
export function reminder(...parts: Parts[]): Part {
  return { kind: 'section', style: 'reminder', parts: flatten(parts) };
}

export function onNewPage(...parts: Parts[]): Part {
  return { kind: 'section', style: 'new-page', parts: flatten(parts) };
}
