// How the proxy of `serve --pacs` tells the panel what is wrong, as a problem document (RFC 9457).

const TYPE = 'urn:seed-plan:pacs';

export function encodeAdvice(detail: string): string {
  return JSON.stringify({ type: TYPE, detail });
}

/** Null for any other body, such as the PACS's own. */
export function decodeAdvice(body: string): string | null {
  try {
    const { type, detail } = JSON.parse(body) as { type?: unknown; detail?: unknown };
    return type === TYPE && typeof detail === 'string' ? detail : null;
  } catch {
    return null;
  }
}
