import { execFileSync } from 'node:child_process';
import type { Page } from 'playwright-core';

/** The text of each page, as Poppler reads it, with single spaces between words. */
export function pagesOf(pdf: Uint8Array) {
  return execFileSync('pdftotext', ['-layout', '-', '-'], { input: pdf })
    .toString()
    .split('\f')
    .slice(0, -1)
    .map(page => page.replace(/\s+/g, ' ').trim());
}

/** The document that OHIF's PDF viewport has handed to the browser. */
export async function shownPdf(page: Page) {
  const viewport = page.locator('object[type="application/pdf"][data]');
  await viewport.waitFor({ state: 'attached' });
  const base64 = await viewport.evaluate(async (element: HTMLObjectElement) => {
    const bytes = new Uint8Array(await (await fetch(element.data)).arrayBuffer());
    return btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(''));
  });
  return Buffer.from(base64, 'base64');
}
