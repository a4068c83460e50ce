import { sum } from 'd3-array';
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces';
import { PRODUCT_NAME, RESEARCH_NOTICE, VERSION } from '../base';
import { CLOSING_NOTE, type ReportDocument } from '../report';
import { Lettering } from './Lettering';
import { FONT, printPdf, readFontCoverage } from './library';
import { PartSetter } from './PartSetter';
import { INK, SIDE_MARGIN, TEXT_WIDTH } from './styles';

const HEAD = { top: 22, fontSize: 8, lineHeight: 9.5, gap: 8 };
const FOOT_HEIGHT = 40;

/** Generously, since the library cuts off a head that overruns its room. */
function countHeadLines(text: string): number {
  const ems = 0.55 * text.length + 0.5 * (text.match(/[^ -@[-ln-vx-~]/g)?.length ?? 0);
  return Math.ceil((ems * HEAD.fontSize) / TEXT_WIDTH);
}

function titleOf(title: string): Content {
  return {
    table: {
      widths: ['*', 'auto'],
      body: [
        [
          { text: title, fontSize: 16 },
          { text: RESEARCH_NOTICE, margin: [0, 6, 0, 0] },
        ],
      ],
    },
    layout: {
      hLineWidth: line => 1.5 * line,
      vLineWidth: () => 0,
      paddingLeft: () => 0,
      paddingRight: () => 0,
    },
    bold: true,
    margin: [0, 0, 0, 4],
  };
}

/** The report on A4, in text and vector drawings, with its font inside. */
export async function renderPdf({
  title,
  runningHead,
  parts,
}: ReportDocument): Promise<Uint8Array> {
  const lettering = new Lettering(await readFontCoverage());
  const setter = new PartSetter(lettering);
  const body = setter.set(
    [...parts, { kind: 'paragraph', style: 'small', parts: [CLOSING_NOTE] }],
    TEXT_WIDTH
  );
  const headLines = sum(runningHead, countHeadLines);
  const definition: TDocumentDefinitions = {
    info: { title, creator: `${PRODUCT_NAME} ${VERSION}` },
    language: 'en',
    pageSize: 'A4',
    pageMargins: [
      SIDE_MARGIN,
      HEAD.top + headLines * HEAD.lineHeight + HEAD.gap,
      SIDE_MARGIN,
      FOOT_HEIGHT,
    ],
    defaultStyle: { font: FONT, fontSize: 9, color: INK },
    header: () => ({
      stack: runningHead.flatMap(line => setter.set([line], TEXT_WIDTH)),
      fontSize: HEAD.fontSize,
      bold: true,
      margin: [SIDE_MARGIN, HEAD.top, SIDE_MARGIN, 0],
    }),
    footer: (page, pageCount) => ({
      columns: [
        { text: [RESEARCH_NOTICE, lettering.lackNote ? `\n${lettering.lackNote}` : ''] },
        { text: `${page} / ${pageCount}`, width: 'auto' },
      ],
      fontSize: 7.5,
      margin: [SIDE_MARGIN, 6, SIDE_MARGIN, 0],
    }),
    content: [titleOf(title), body],
    // The library takes bytes, though its types name only addresses.
    images: setter.images as unknown as TDocumentDefinitions['images'],
  };
  return printPdf(definition);
}
