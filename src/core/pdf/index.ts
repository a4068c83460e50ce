// With its library and fonts this folder weighs 3 MB, so it is imported only when a PDF is asked for.

export { renderPdf } from './renderPdf';
