import { tagOf } from './dictionary';

/** One result of a QIDO-RS search, in the DICOM JSON model. */
export type SearchResult = Partial<Record<string, { Value?: unknown[] }>>;

const UID_KEYWORDS = ['StudyInstanceUID', 'SeriesInstanceUID', 'SOPInstanceUID'];
/** How a PACS that takes no offset, or none past its last result, turns one down. */
const NO_SUCH_PAGE = [400, 404, 416, 501];

function uidsOf(result: SearchResult): string {
  return UID_KEYWORDS.map(keyword => result[tagOf(keyword)]?.Value?.[0]).join('/');
}

/**
 * Every result of a search. A PACS may cut its answer short without a Warning, as Azure does, so
 * pages are asked for until one brings nothing new. A failure must carry its HTTP `status`.
 */
export async function allPages(
  pageAt: (offset: number) => Promise<SearchResult[]>
): Promise<SearchResult[]> {
  // What is stored meanwhile shifts the pages, so a result may come twice.
  const found = new Map<string, SearchResult>();
  for (let offset = 0; ;) {
    const page = await pageAt(offset).catch((error: { status?: number } | undefined) => {
      if (offset > 0 && NO_SUCH_PAGE.includes(error?.status ?? 0)) return [];
      throw error;
    });
    const before = found.size;
    for (const result of page) found.set(uidsOf(result), result);
    if (found.size === before) return [...found.values()];
    offset += page.length;
  }
}
