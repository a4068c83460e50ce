import { InputError } from '../base';

// multipart/related, as DICOMweb uses it (PS3.18 8.6).

export interface Part {
  contentType: string;
  bytes: Uint8Array;
}

const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);

export function concatBytes(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

function find(bytes: Uint8Array, text: string, from: number): number {
  const pattern = ascii(text);
  for (let at = bytes.indexOf(pattern[0], from); at >= 0; at = bytes.indexOf(pattern[0], at + 1)) {
    if (pattern.every((byte, i) => bytes[at + i] === byte)) return at;
  }
  return -1;
}

export function encodeMultipart(parts: Part[]): {
  contentType: string;
  body: Uint8Array<ArrayBuffer>;
} {
  const boundary = crypto.getRandomValues(new Uint32Array(4)).join('-');
  const chunks = parts.flatMap(({ contentType, bytes }) => [
    ascii(`--${boundary}\r\nContent-Type: ${contentType}\r\n\r\n`),
    bytes,
    ascii('\r\n'),
  ]);
  return {
    contentType: `multipart/related; type="${parts[0].contentType.split(';')[0]}"; boundary=${boundary}`,
    body: concatBytes([...chunks, ascii(`--${boundary}--\r\n`)]),
  };
}

export function decodeMultipart(body: Uint8Array, contentType: string): Uint8Array[] {
  const stated = /boundary=(?:"([^"]{1,200})"|([^;\s"]{1,200}))/i.exec(contentType);
  if (!stated) throw new InputError('The multipart message names no boundary.');
  const delimiter = `--${stated[1] ?? stated[2]}`;
  const parts: Uint8Array[] = [];
  for (let at = find(body, delimiter, 0); at >= 0;) {
    at += delimiter.length;
    if (String.fromCharCode(body[at], body[at + 1]) === '--') return parts;
    const headersEnd = find(body, '\r\n\r\n', at);
    const end = headersEnd < 0 ? -1 : find(body, `\r\n${delimiter}`, headersEnd + 2);
    if (end < 0) break;
    parts.push(body.subarray(headersEnd + 4, end));
    at = end + 2;
  }
  throw new InputError('The multipart message is cut short: it has no closing boundary.');
}
