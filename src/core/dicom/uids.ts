export const SOP_CLASS = {
  rtStructureSet: '1.2.840.10008.5.1.4.1.1.481.3',
  rtPlan: '1.2.840.10008.5.1.4.1.1.481.5',
  rtIonPlan: '1.2.840.10008.5.1.4.1.1.481.8',
  rtDose: '1.2.840.10008.5.1.4.1.1.481.2',
  segmentation: '1.2.840.10008.5.1.4.1.1.66.4',
  labelMapSegmentation: '1.2.840.10008.5.1.4.1.1.66.7',
  ctImage: '1.2.840.10008.5.1.4.1.1.2',
  ultrasoundImage: '1.2.840.10008.5.1.4.1.1.6.1',
  spatialRegistration: '1.2.840.10008.5.1.4.1.1.66.1',
  deformableRegistration: '1.2.840.10008.5.1.4.1.1.66.3',
  encapsulatedPdf: '1.2.840.10008.5.1.4.1.1.104.1',
  detachedStudy: '1.2.840.10008.3.1.2.3.1',
} as const;

export const TRANSFER_SYNTAX = {
  implicitLittle: '1.2.840.10008.1.2',
  explicitLittle: '1.2.840.10008.1.2.1',
  deflated: '1.2.840.10008.1.2.1.99',
  explicitBig: '1.2.840.10008.1.2.2',
} as const;

export const IMPLEMENTATION_UID = '2.25.216840390217519483172645930814752096413';

/** A UID from a version 4 UUID (PS3.5 B.2). `bytes` are 16 random ones. */
export function newUid(bytes: Uint8Array = crypto.getRandomValues(new Uint8Array(16))): string {
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return `2.25.${bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n)}`;
}
