import { PRODUCT_NAME, RESEARCH_NOTICE, VERSION } from '../base';
import { markup, Markup, withoutBidiControls, type Content } from './markup';

export const CLOSING_NOTE = `${PRODUCT_NAME} ${VERSION}, for research use only. Its seed data are transcriptions, which a physicist must check against the published reports.`;

const STYLE = `
@page { size: A4; margin: 14mm 12mm 16mm; @bottom-left { content: "${RESEARCH_NOTICE}"; font: 8pt sans-serif; } @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; } }
body { font: 9.5pt/1.35 system-ui, sans-serif; color: #111; background: #fff; max-width: 186mm; margin: 0 auto; }
@media screen { body { padding: 16px; } }
header { display: flex; justify-content: space-between; align-items: baseline; border-bottom: 2px solid; }
h1 { font-size: 16pt; margin: 0; } h2 { font-size: 11.5pt; margin: 12px 0 4px; break-after: avoid; } h3 { font-size: 10pt; margin: 10px 0 2px; break-after: avoid; }
p, ul { margin: 4px 0; } p, ul, .legend { overflow-wrap: anywhere; } .small, .caption, .legend { font-size: 8.5pt; } .small { color: #444; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { text-align: left; padding: 1.5px 6px 1.5px 0; border-bottom: 1px solid #ddd; overflow-wrap: anywhere; } th { border-color: #555; }
td p, .caption { margin: 0; } tr, figure, .keep { break-inside: avoid; } figure { margin: 0; }
.facts td:first-child { color: #444; white-space: nowrap; vertical-align: top; }
.dense { font-size: 8pt; } .dense td, .dense th { overflow-wrap: normal; } .dense td:first-child { white-space: nowrap; }
.two { display: grid; grid-template-columns: 1fr 1fr; gap: 0 18px; align-items: start; }
.three { display: grid; grid-template-columns: repeat(3, 1fr); gap: 6px; }
.wide-left { grid-template-columns: 6fr 5fr; } .large-map { grid-template-columns: 2fr 1fr; }
.figures { font-size: 8.5pt; } .figures td, .figures th { overflow-wrap: normal; } .figures td:first-child { overflow-wrap: anywhere; } .figures td + td { white-space: nowrap; }
.changes { font-size: 8pt; }
.verdict { font-size: 11.5pt; font-weight: bold; margin-top: 8px; }
.warnings { border: 1.5px solid #111; padding: 2px 8px 2px 22px; }
.new-page { break-before: page; } .legend span { margin-right: 10px; display: inline-block; }
.sheet td, .sheet th { overflow-wrap: normal; vertical-align: middle; padding-right: 8px; } .sheet th { font-size: 8pt; vertical-align: bottom; } .sheet td:nth-child(-n + 3) { white-space: nowrap; }
.broken { font-size: 8.5pt; font-weight: bold; max-width: 90mm; } .load { display: block; } .hole { font: bold 11pt/1.3 ui-monospace, monospace; } .hole.lower::first-letter { text-decoration: underline; } .hole { display: inline-block; min-width: 10mm; }
.box { display: block; width: 3.6mm; height: 3.6mm; border: 1px solid; } .blank { display: inline-block; width: 20mm; height: 5mm; margin-right: 4mm; border-bottom: 1px solid; }
.signatures { margin-top: 8px; table-layout: fixed; } .signatures td { height: 7mm; vertical-align: bottom; border-color: #111; } .signatures th { font-size: 8pt; border: 0; }
.wraps { white-space: normal; min-width: 42mm; } .totals { width: auto; } .totals td:last-child { text-align: right; padding-left: 20px; } .boxed { border: 1.5px solid; padding: 3px 8px; }
.chart, .map { width: 100%; display: block; } svg { print-color-adjust: exact; }
`;

/** In the top margin of every printed sheet. All but letters and digits is escaped, so that it stays text. */
function runningHeadStyle(text: string): string {
  const escaped = withoutBidiControls(text).replace(
    /[^\p{L}\p{N}]/gu,
    sign => `\\${(sign.codePointAt(0) ?? 0).toString(16)} `
  );
  return text && `@page { @top-left { content: "${escaped}"; font: bold 8pt sans-serif; } }`;
}

/** A page that needs no other file, and may neither run a script nor fetch anything. */
export function page(title: string, body: Content, runningHead = ''): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title><style>${new Markup(STYLE + runningHeadStyle(runningHead))}</style></head>
<body><header><h1>${title}</h1><strong>${RESEARCH_NOTICE}</strong></header>
${body}
<p class="small">${CLOSING_NOTE}</p>
</body></html>
`.text;
}
