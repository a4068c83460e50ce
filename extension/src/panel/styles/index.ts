import base from './base.css';
import buttons from './buttons.css';
import dialog from './dialog.css';
import fields from './fields.css';
import header from './header.css';
import indices from './indices.css';
import messages from './messages.css';
import needles from './needles.css';
import stored from './stored.css';
import tables from './tables.css';

/** In the order of the cascade. A tab may add a sheet of its own, from its folder. */
export const STYLES = [
  base,
  dialog,
  buttons,
  header,
  fields,
  messages,
  tables,
  indices,
  stored,
  needles,
].join('');
