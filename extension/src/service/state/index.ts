import type { SiteConfig } from '../siteConfig';
import { comparison } from './comparison';
import { contouring } from './contouring';
import { messages } from './messages';
import { postImplant } from './postImplant';
import { review } from './review';
import { search } from './search';
import { stacking } from './stacking';
import { study } from './study';
import { transfer } from './transfer';
import { view } from './view';
import type { Work } from './work';

/** Each part as it starts. Parts are replaced and never changed in place, so sessions can share these. */
const PARTS = {
  study,
  contouring,
  stacking,
  transfer,
  review,
  search,
  comparison,
  postImplant,
  messages,
  view,
};

export type State = typeof PARTS & { work: Work };

/** New values for some fields of some parts. */
export type Changes = { [Part in keyof State]?: Partial<State[Part]> };

export function initialState({ settings, warnings }: SiteConfig): State {
  return {
    ...PARTS,
    work: { settings, plan: null, origin: null, stated: [], frameOfReferenceUid: '' },
    messages: { ...messages, studyWarnings: warnings },
  };
}

function mapParts(changes: Changes, map: (part: keyof State, fields: object) => object): Changes {
  return Object.fromEntries(
    Object.entries(changes).map(([part, fields]) => [part, map(part as keyof State, fields)])
  );
}

export function changed(state: State, changes: Changes): State {
  return {
    ...state,
    ...mapParts(changes, (part, fields) => ({ ...state[part], ...fields })),
  } as State;
}

/** The changes that would take these back. */
export function inverseOf(state: State, changes: Changes): Changes {
  return mapParts(changes, (part, fields) =>
    Object.fromEntries(Object.entries(state[part]).filter(([field]) => field in fields))
  );
}
