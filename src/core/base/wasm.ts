import { KERNEL_BYTES } from './kernelBytes.generated';

const PAGE_BYTES = 65536;

let compiled: WebAssembly.Module | undefined;

/** One function of src/kernel, on a memory of its own. */
export function loadKernel(
  name: string,
  memoryBytes: number
): { buffer: ArrayBuffer; run: (...args: number[]) => number } {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(memoryBytes / PAGE_BYTES) });
  compiled ??= new WebAssembly.Module(Uint8Array.from(KERNEL_BYTES));
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { buffer: memory.buffer, run: exports[name] as (...args: number[]) => number };
}
