import { legend } from './chart';
import { markup, Markup, table, type Content } from './markup';
import { page } from './page';
import { flatten, type Part, type Parts, type ReportDocument } from './parts';

function renderPart(part: Part): Content {
  if (typeof part === 'string') return part;
  switch (part.kind) {
    case 'span':
      if (part.style === 'bold') return markup`<b>${part.text}</b>`;
      return markup`<span class="${part.style}">${part.text}</span>`;
    case 'blank':
      return markup`<span class="blank"></span>`;
    case 'checkBox':
      return markup`<span class="box" role="img" aria-label="check box"></span>`;
    case 'paragraph':
      return markup`<p class="${part.style}">${toHtml(part.parts)}</p>`;
    case 'heading':
      return markup`<h${part.level}>${part.text}</h${part.level}>`;
    case 'warnings':
      return markup`<ul class="warnings">${part.items.map(item => markup`<li>${item}</li>`)}</ul>`;
    case 'table':
      return table(
        part.header.map(toHtml),
        part.rows.map(row => row.map(toHtml)),
        part.style
      );
    case 'columns':
      return markup`<div class="two ${part.style}">${part.sides.map(side => markup`<div>${toHtml(side)}</div>`)}</div>`;
    case 'drawing':
      return new Markup(part.svg);
    case 'legend':
      return legend(part.entries);
    case 'gallery':
      return markup`<div class="three">${part.figures.map(figure => markup`<figure>${toHtml(figure)}</figure>`)}</div>`;
    case 'section':
      return markup`<section class="${part.style}">${toHtml(part.parts)}</section>\n`;
  }
}

export function toHtml(parts: Parts): Markup {
  return markup`${flatten(parts).map(renderPart)}`;
}

export function renderHtml({ title, runningHead, parts }: ReportDocument): string {
  return page(title, toHtml(parts), runningHead.join(' '));
}
