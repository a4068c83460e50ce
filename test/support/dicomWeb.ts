import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { decodeMultipart, encodeMultipart } from '../../src/core/dicom/multipart';

export function stow(root: string, objects: Uint8Array[], headers = {}) {
  const { contentType, body } = encodeMultipart(
    objects.map(bytes => ({ contentType: 'application/dicom', bytes }))
  );
  return fetch(`${root}/studies`, {
    method: 'POST',
    headers: { 'Content-Type': contentType, Accept: 'application/dicom+json', ...headers },
    body,
  });
}

export async function retrieve(url: string, headers = {}) {
  const response = await fetch(url, { headers });
  if (!response.ok) throw new Error(`${url} gave ${response.status}`);
  return decodeMultipart(
    new Uint8Array(await response.arrayBuffer()),
    response.headers.get('content-type')
  ).map(part => Buffer.from(part));
}

/** Every object of one modality in a study, as files. */
export async function objectsOf(root: string, studyUid: string, modality: string, headers = {}) {
  const series = await (
    await fetch(`${root}/studies/${studyUid}/series?Modality=${modality}`, { headers })
  ).json();
  const uids = series.map(result => result['0020000E'].Value[0]);
  return (
    await Promise.all(
      uids.map(uid => retrieve(`${root}/studies/${studyUid}/series/${uid}`, headers))
    )
  ).flat();
}

/** Unlike fetch, sends the path and the Host just as given. */
export async function getAsGiven(origin: string, path: string, headers = {}) {
  const [response] = await once(
    get({ host: '127.0.0.1', port: new URL(origin).port, path, headers }),
    'response'
  );
  return { status: response.statusCode, text: await text(response) };
}
