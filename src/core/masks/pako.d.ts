// pako ships no types. This declares only what we call.

declare module 'pako' {
  export class Inflate {
    constructor(options: { chunkSize: number });
    onData: (chunk: Uint8Array) => void;
    /** The status is 0 if the stream was whole. */
    onEnd: (status: number) => void;
    push(bytes: Uint8Array, isLast: boolean): boolean;
  }
}
