import { allPages, type SearchResult } from '@core/dicom';
import type { Session } from '../service/Session';
import { dataSourceOf } from './request';

interface Client {
  searchForSeries(options?: { queryParams?: object }): Promise<SearchResult[] | null>;
}

/**
 * OHIF takes the first page of a study's series for all of them, and has no hook for more. While
 * the mode lasts its clients page, both when it loads the study and when we search through it.
 */
export function pageSeriesSearches(session: Session): void {
  const client = dataSourceOf(session).retrieve.getWadoDicomWebClient?.();
  if (!client) return;
  // The client for searches is out of reach, but is of the same class.
  const shared = Object.getPrototypeOf(client) as Client;
  const { searchForSeries } = shared;
  shared.searchForSeries = function (options) {
    return allPages(async offset => {
      const queryParams = { ...options?.queryParams, ...(offset > 0 && { offset }) };
      return (await searchForSeries.call(this, { ...options, queryParams })) ?? [];
    });
  };
  session.onEnd(() => (shared.searchForSeries = searchForSeries));
}
