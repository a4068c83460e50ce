// Neither package ships types. These declare only what we call.

declare module 'dcmjs' {
  interface DictionaryEntry {
    tag: string;
    vr: string;
    name: string;
  }
  type Dict = Record<string, { vr: string; Value: unknown[] }>;
  export const data: {
    DicomMetaDictionary: {
      dictionary: Record<string, DictionaryEntry | undefined>;
      nameMap: Record<string, DictionaryEntry | undefined>;
      naturalizeDataset(dict: Dict): Record<string, unknown>;
    };
    DicomMessage: { readFile(buffer: ArrayBuffer): { dict: Dict } };
    DicomDict: new (meta: Dict) => {
      dict: Dict;
      write(options?: {
        allowInvalidVRLength?: boolean;
        fragmentMultiframe?: boolean;
      }): ArrayBuffer;
    };
  };
}

declare module 'dicom-character-set' {
  export function convertBytes(
    characterSet: string,
    bytes: Uint8Array,
    options: { vr: string }
  ): string;
}
