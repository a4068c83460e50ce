import { InputError, messageOf } from '@core/base';
import type { Pacs } from './access';

const BAD_GATEWAY = 502;

/** Its message names cause and remedy. Its status is what the page is answered. */
export class PacsFault extends Error {
  constructor(
    message: string,
    readonly status = BAD_GATEWAY
  ) {
    super(message);
  }
}

/** By Node's error code; the first match counts. */
const CONNECTION_FAULTS: [code: RegExp, cause: string, remedy: string][] = [
  [
    /^CERT_(HAS_EXPIRED|NOT_YET_VALID)/,
    'has a certificate that is out of date',
    "Check this machine's clock, or ask the administrator of the PACS to renew it.",
  ],
  [
    /ALTNAME/,
    'has a certificate for another name',
    'Give --pacs the host name that is in the certificate.',
  ],
  [
    /SELF_SIGNED|^UNABLE_TO_(VERIFY|GET_ISSUER)|^CERT_UNTRUSTED/,
    'has a certificate that is not trusted here',
    'Set NODE_EXTRA_CA_CERTS to a PEM file with the certificate of its authority, and start the server again.',
  ],
  [
    /WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/,
    'does not speak https',
    'Check the port, and whether the address should begin with http.',
  ],
  [
    /^(ENOTFOUND|EAI_AGAIN)/,
    'could not be reached, as its name is not known',
    'Check the spelling, and that this machine is on its network.',
  ],
  [
    /^(UND_ERR_SOCKET|ECONNRESET|HPE_)/,
    'could not be reached, as it broke off the connection',
    'Check that it is running, that the port is the one for DICOMweb, and whether the address should begin with https.',
  ],
  [
    /TIME(D_?)?OUT/i,
    'did not answer in time',
    'Check the address, and that no firewall stands between.',
  ],
];

/** Why a request got no answer at all. */
export function connectionFault({ root }: Pacs, error: unknown): PacsFault {
  if (error instanceof InputError) return new PacsFault(error.message, 401);
  const inner = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
  const code = typeof inner.code === 'string' ? inner.code : inner.name;
  const [, cause, remedy] = CONNECTION_FAULTS.find(([pattern]) => pattern.test(code)) ?? [
    null,
    'could not be reached',
    'Check the address, and that it is running.',
  ];
  return new PacsFault(
    `The PACS at ${root} ${cause} (${code === 'Error' ? messageOf(inner) : code}). ${remedy}`
  );
}

/** What an answer says of the address or the credentials, if it says that one is wrong. */
export function refusal({ root, renewal }: Pacs, method: string, status: number): PacsFault | null {
  if (status >= 300 && status < 400)
    return new PacsFault(
      `The PACS at ${root} redirects elsewhere. Give --pacs its final address; if that is a sign-in page, set a token instead.`
    );
  if (status === 401)
    return new PacsFault(`The PACS wants other credentials (401). ${renewal}`, status);
  if (status !== 403) return null;
  const act = method === 'POST' ? 'store' : 'search or read';
  return new PacsFault(
    `The PACS does not allow this account to ${act} (403). Ask its administrator for the right.`,
    status
  );
}

/** For a search for studies that gave no list of them. */
export function wrongRoot({ root }: Pacs, answer: string): PacsFault {
  const remedy = root.endsWith('/studies')
    ? 'Leave /studies off the address given to --pacs.'
    : 'Give --pacs the address that /studies lies under, which often ends in /dicom-web, /rs or /v2.';
  return new PacsFault(
    `${root} does not seem to be a DICOMweb root: a search for studies there gave ${answer}. ${remedy}`
  );
}
