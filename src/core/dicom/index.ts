export { compressionOf, decodeFrame, type Codec, type Decode } from './codestream';
export { compressedFrame, frameCountOf } from './compressedFrames';
export { copyAttributes } from './copy';
export {
  elementOf,
  itemsOf,
  numberOf,
  numbersOf,
  referencedUid,
  textOf,
  type Dataset,
  type Element,
} from './dataset';
export { decodeValue, hex4 } from './decodeValue';
export { findTag, isPrivate, tagOf, vrOf } from './dictionary';
export { encodeDicom, encodeFileHeader, fitText, type Attributes } from './encode';
export { isSegmentation, RT_KINDS, rtKindOf, SEG_CLASSES, type RtKind } from './kind';
export { concatBytes, decodeMultipart, encodeMultipart, type Part } from './multipart';
export { decodeAdvice, encodeAdvice } from './pacsAdvice';
export {
  checkFileSize,
  looksLikeDicom,
  parseDicom,
  parseLeniently,
  SNIFF_BYTES,
  type DicomFile,
} from './parse';
export { framesOf } from './functionalGroups';
export { frameReader, unpackBits } from './pixelFrames';
export { allPages, type SearchResult } from './searchPages';
export {
  commonModules,
  dicomDateTime,
  displayDateTime,
  displayName,
  reference,
  studyOf,
  type NewObject,
  type Study,
} from './study';
export { newUid, SOP_CLASS, TRANSFER_SYNTAX } from './uids';
