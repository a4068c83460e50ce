import boldFont from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf';
import normalFont from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf';
import pdfMake from 'pdfmake/build/pdfmake.min';
import type { TDocumentDefinitions } from 'pdfmake/interfaces';

export const FONT = 'Sans';

const base64Of = (dataUrl: string): string => dataUrl.slice(dataUrl.indexOf(',') + 1);

pdfMake.addVirtualFileSystem({ normal: base64Of(normalFont), bold: base64Of(boldFont) });
pdfMake.setFonts({ [FONT]: { normal: 'normal', bold: 'bold' } });
pdfMake.setUrlAccessPolicy(() => false);

export async function printPdf(definition: TDocumentDefinitions): Promise<Uint8Array> {
  return new Uint8Array(await pdfMake.createPdf(definition).getBuffer());
}

/** What pdfmake adds to PDFKit's document, and leaves out of its types. */
interface FontProvider {
  provideFont(
    family: string,
    isBold: boolean,
    isItalic: boolean
  ): { font: { hasGlyphForCodePoint(codePoint: number): boolean } };
}

/** Tells whether both weights of the font have a character. */
export async function readFontCoverage(): Promise<(character: string) => boolean> {
  const empty = await pdfMake.createPdf({ content: [], defaultStyle: { font: FONT } }).getStream();
  const fonts = [false, true].map(
    isBold => (empty as unknown as FontProvider).provideFont(FONT, isBold, false).font
  );
  return character => fonts.every(font => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
}
