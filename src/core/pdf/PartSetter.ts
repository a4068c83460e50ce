import { range, sum } from 'd3-array';
import { encode } from 'fast-png';
import type { Content, ContentText, Size } from 'pdfmake/interfaces';
import type { Columns, Drawing, LegendEntry, Part, Span, Table } from '../report';
import type { Lettering } from './Lettering';
import {
  FAINT_INK,
  INK,
  LEFT_SHARES,
  PARAGRAPH_STYLES,
  POINTS_PER_MM,
  rulesOf,
  SPAN_STYLES,
  TABLE_STYLES,
} from './styles';

const COLUMN_GAP = 14;
const GALLERY_GAP = 5;
/** A legend entry's sample line with its gaps, and each letter of its label. */
const LEGEND_WIDTHS = { sample: 32, letter: 4 };
/** Deflating ultrasound saves a fifth of its size, and costs a sixth of the time of the whole PDF. */
const UNCOMPRESSED = { zlib: { level: 0 } } as const;
const BLANK = '_'.repeat(12);

type Inline = string | Span | { kind: 'blank' };

function isInline(part: Part): part is Inline {
  return typeof part === 'string' || part.kind === 'span' || part.kind === 'blank';
}

/** A hole takes two cells: its label, and its side. */
function namesHole(row: Part[][], column: number): boolean {
  return [...row[column], ...(row[column - 1] ?? [])].some(
    part => typeof part !== 'string' && part.kind === 'span' && part.style.startsWith('hole')
  );
}

function boxed(content: Content): Content {
  return { table: { widths: ['*'], body: [[content]] }, margin: [0, 3] };
}

/** One column takes up the spare width, and wraps when there is none. */
function columnWidthsOf({ style, header, rows }: Table): Size[] {
  const count = header.length || rows[0].length;
  if (style === 'signatures' || style === 'dense') return range(count).map(() => '*');
  const stretched = style === 'figures' ? 0 : style === 'totals' ? -1 : count - 1;
  if (style !== 'sheet') return range(count).map(i => (i === stretched ? '*' : 'auto'));
  const pictured = header.findIndex(cell =>
    cell.some(part => typeof part !== 'string' && part.kind === 'drawing')
  );
  return range(count).map(i => (pictured < 0 || i === pictured ? '*' : 'auto'));
}

/** Turns a report's parts into pdfmake's. Each `width` is the room that a part has, in points. */
export class PartSetter {
  /** PNG files, by the names that the content gives them. */
  readonly images: Record<string, Uint8Array> = {};

  constructor(private readonly lettering: Lettering) {}

  /** Neighbouring pieces of text make one paragraph. */
  set(parts: Part[], width: number): Content[] {
    const content: Content[] = [];
    let line: ContentText[] | null = null;
    for (const part of parts) {
      if (!isInline(part)) {
        line = null;
        content.push(this.setBlock(part, width));
        continue;
      }
      if (!line) content.push({ text: (line = []) });
      line.push(...this.setInline(part));
    }
    return content;
  }

  private setInline(part: Inline): ContentText[] {
    if (typeof part === 'string') return this.lettering.splitIntoRuns(part);
    if (part.kind === 'blank') return [{ text: BLANK }];
    return this.setInline(part.text).map(run => ({ ...run, ...SPAN_STYLES[part.style] }));
  }

  private setBlock(part: Exclude<Part, Inline>, width: number): Content {
    switch (part.kind) {
      case 'checkBox':
        return { canvas: [{ type: 'rect', x: 0, y: 1, w: 10, h: 10, lineWidth: 0.7 }] };
      case 'heading':
        return {
          text: this.setInline(part.text),
          bold: true,
          fontSize: part.level === 2 ? 11.5 : 10,
          margin: [0, 8, 0, 3],
        };
      case 'paragraph': {
        const text = { stack: this.set(part.parts, width), ...PARAGRAPH_STYLES[part.style] };
        return part.style === 'boxed' ? boxed(text) : text;
      }
      case 'warnings':
        return boxed({ ul: part.items.map(item => ({ text: this.setInline(item) })) });
      case 'table':
        return this.setTable(part, width);
      case 'columns':
        return this.setColumns(part, width);
      case 'drawing':
        return this.setDrawing(part, width);
      case 'legend':
        return this.setLegend(part.entries, part.isOnDark, width);
      case 'gallery':
        return this.setGallery(part.figures, width);
      case 'section': {
        if (part.style === 'reminder') return [];
        const stack = this.set(part.parts, width);
        return part.style === 'keep'
          ? { stack, unbreakable: true }
          : { stack, pageBreak: 'before' };
      }
    }
  }

  private setTable(table: Table, width: number): Content {
    const { style, header, rows } = table;
    if (!rows.length) return [];
    const { fontSize } = TABLE_STYLES[style];
    const head = header.map(cell => ({
      stack: this.set(cell, width),
      bold: true,
      fontSize: Math.min(fontSize, 8),
    }));
    const body = rows.map(row =>
      row.map((cell, i) => ({
        stack: this.set(cell, width),
        color: style === 'facts' && i === 0 ? FAINT_INK : INK,
        // A figure stays beside its unit, and a long name wraps instead.
        noWrap: style === 'figures' ? i > 0 : (style === 'facts' && i === 0) || namesHole(row, i),
      }))
    );
    return {
      table: {
        widths: columnWidthsOf(table),
        headerRows: head.length ? 1 : 0,
        dontBreakRows: true,
        body: head.length ? [head, ...body] : body,
      },
      layout: rulesOf(table),
      fontSize,
      margin: [0, style === 'signatures' ? 6 : 0, 0, 2],
    };
  }

  private setColumns({ style, sides }: Columns, width: number): Content {
    const left = LEFT_SHARES[style] * (width - COLUMN_GAP);
    const widths = [left, width - COLUMN_GAP - left];
    return {
      columns: sides.map((side, i) => ({ width: widths[i], stack: this.set(side, widths[i]) })),
      columnGap: COLUMN_GAP,
    };
  }

  private setDrawing({ svg, widthMm, backdrop }: Drawing, room: number): Content {
    const [across, down] = (/viewBox="\S+ \S+ (\S+) (\S+)"/.exec(svg) ?? []).slice(1).map(Number);
    const width = widthMm ? widthMm * POINTS_PER_MM : room;
    const size = { width, height: (width * down) / across };
    const drawn = { svg: this.lettering.spell(svg).replaceAll('currentColor', INK), ...size };
    if (!backdrop) return drawn;
    const { columns, rows, greys } = backdrop;
    const image = `backdrop${Object.keys(this.images).length}`;
    this.images[image] = encode(
      { width: columns, height: rows, data: greys, channels: 1 },
      UNCOMPRESSED
    );
    return [{ image, ...size, relativePosition: { x: 0, y: 0 } }, drawn];
  }

  private setLegend(entries: LegendEntry[], isOnDark: boolean, width: number): Content {
    const ground = isOnDark ? '<rect width="24" height="10"/>' : '';
    const setEntry = ({ label, colour, dash = 'none' }: LegendEntry): Content => ({
      columns: [
        {
          svg: `<svg viewBox="0 0 24 10">${ground}<path d="M1 5H23" stroke="${colour}" stroke-width="2" stroke-dasharray="${dash}"/></svg>`,
          width: 20,
        },
        { text: this.setInline(label), fontSize: 7.5 },
      ],
      columnGap: 3,
    });
    const widthOf = ({ label }: LegendEntry): number =>
      Math.min(width, LEGEND_WIDTHS.sample + label.length * LEGEND_WIDTHS.letter);
    const rows: LegendEntry[][] = [];
    for (const entry of entries) {
      const last = rows.at(-1);
      if (last && sum([...last, entry], widthOf) <= width) last.push(entry);
      else rows.push([entry]);
    }
    return rows.map(row => ({
      columns: row.map(entry => ({ width: widthOf(entry), stack: [setEntry(entry)] })),
      columnGap: 0,
      margin: [0, 1],
    }));
  }

  private setGallery(figures: Part[][], width: number): Content {
    const each = (width - 2 * GALLERY_GAP) / 3;
    return range(0, figures.length, 3).map(first => ({
      columns: figures
        .slice(first, first + 3)
        .map(figure => ({ width: each, stack: this.set(figure, each) })),
      columnGap: GALLERY_GAP,
      unbreakable: true,
    }));
  }
}
