import { readFileSync } from 'node:fs';
import { InputError, messageOf } from '@core/base';

/** Where the PACS is, and how to be let in. */
export interface Pacs {
  /** The DICOMweb root, with no slash at the end. */
  root: string;
  /** Asked for each request, since a token's file may have been rewritten. */
  authorization(): string | null;
  /** What to do when the PACS answers 401. */
  renewal: string;
}

const USER_AND_PASSWORD = 'SEED_PLAN_PACS_USER and SEED_PLAN_PACS_PASSWORD';

function readRoot(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : null;
  if (!url || !['http:', 'https:'].includes(url.protocol) || url.search)
    throw new InputError(
      '--pacs must be the http or https address of a DICOMweb root, such as http://localhost:8042/dicom-web.'
    );
  if (url.username || url.password)
    throw new InputError(
      `Credentials in --pacs would show in the list of processes. Set ${USER_AND_PASSWORD} instead.`
    );
  return url.origin + url.pathname.replace(/\/+$/, '');
}

function bearer(token: string, place: string): string {
  if (!/^[!-~]+$/.test(token))
    throw new InputError(
      `${place} ${token ? 'holds a space or a character that a header cannot carry' : 'is empty'}. It must hold the token alone.`
    );
  return `Bearer ${token}`;
}

function readToken(file: string): string {
  try {
    const bytes = readFileSync(file);
    // Windows PowerShell redirects output as UTF-16.
    return bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8').trim();
  } catch (error) {
    throw new InputError(
      `SEED_PLAN_PACS_TOKEN_FILE cannot be read (${messageOf(error)}). Write the token to that file.`
    );
  }
}

function readCredentials({
  SEED_PLAN_PACS_TOKEN_FILE: file,
  SEED_PLAN_PACS_TOKEN: token,
  SEED_PLAN_PACS_USER: user,
  SEED_PLAN_PACS_PASSWORD: password = '',
}: NodeJS.ProcessEnv): Omit<Pacs, 'root'> {
  if (file)
    return {
      authorization: () => bearer(readToken(file), `The token file ${file}`),
      renewal: `The token may have expired. Write a new one to ${file} and try again; no restart is needed.`,
    };
  if (token)
    return {
      authorization: () => bearer(token, 'SEED_PLAN_PACS_TOKEN'),
      renewal:
        'SEED_PLAN_PACS_TOKEN may have expired. Start the server again with a new one, or with SEED_PLAN_PACS_TOKEN_FILE, which can be renewed while it runs.',
    };
  if (user)
    return {
      authorization: () => `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`,
      renewal: `Correct ${USER_AND_PASSWORD}, and start the server again.`,
    };
  return {
    authorization: () => null,
    renewal: `None were set. Set ${USER_AND_PASSWORD}, or SEED_PLAN_PACS_TOKEN_FILE, and start the server again.`,
  };
}

export function readPacs(address: string, environment: NodeJS.ProcessEnv): Pacs {
  const pacs = { root: readRoot(address), ...readCredentials(environment) };
  // A token that cannot be sent is bad input, and stops the start.
  pacs.authorization();
  return pacs;
}
