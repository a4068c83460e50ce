// OHIF's searches assume more than every PACS gives. These make up the difference.

import { allPages, tagOf } from '@core/dicom';
import { resultsIn } from './request';

type Ask = (query: URLSearchParams) => Promise<Response>;

function changed(query: URLSearchParams, changes: Record<string, string>): URLSearchParams {
  const copy = new URLSearchParams(query);
  for (const [key, value] of Object.entries(changes)) copy.set(key, value);
  return copy;
}

/** The study list shows these, and Azure gives them only if asked. */
const LISTED = ['ModalitiesInStudy', 'NumberOfStudyRelatedInstances'].map(tagOf);

function withListedFields(query: URLSearchParams): URLSearchParams {
  const fields = query.getAll('includefield');
  if (fields.includes('all')) return query;
  return changed(query, { includefield: [...fields, ...LISTED].join(',') });
}

/** OHIF puts stars around what is typed. If that finds nothing, the PACS may be taking them literally. */
export async function searchStudies(ask: Ask, asked: URLSearchParams): Promise<Response> {
  const query = withListedFields(asked);
  const reply = await ask(query);
  const bare = [...query].flatMap(([key, value]) => {
    const text = /^\*([^*?]+)\*$/.exec(value)?.[1];
    return text ? [[key, text] as const] : [];
  });
  const foundNothing = reply.status === 400 || (await resultsIn(reply))?.length === 0;
  if (!bare.length || !foundNothing) return reply;
  const again = await ask(changed(query, { ...Object.fromEntries(bare), fuzzymatching: 'true' }));
  return again.ok ? again : reply;
}

/** A reply that holds no results, which is passed on as it came. */
class NotAPage extends Error {
  readonly status: number;

  constructor(readonly reply: Response) {
    super();
    this.status = reply.status;
  }
}

/** OHIF takes the first page of a study's series for all of them, so it is given all. */
export async function searchWithinStudy(ask: Ask, query: URLSearchParams): Promise<Response> {
  if (query.has('limit') || query.has('offset')) return ask(query);
  const headers = new Headers({ 'Content-Type': 'application/dicom+json' });
  try {
    const results = await allPages(async offset => {
      const reply = await ask(offset ? changed(query, { offset: String(offset) }) : query);
      const page = await resultsIn(reply);
      if (!page) throw new NotAPage(reply);
      // Only the last page's warning is true of the whole.
      const warning = reply.headers.get('warning');
      if (warning) headers.set('warning', warning);
      else headers.delete('warning');
      return page;
    });
    return new Response(JSON.stringify(results), { headers });
  } catch (error) {
    if (error instanceof NotAPage) return error.reply;
    throw error;
  }
}
