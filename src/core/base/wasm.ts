import { KERNEL_BYTES } from './kernelBytes.generated';

const PAGE_BYTES = 65536;

let compiled: WebAssembly.Module | undefined;

type KernelFunction = (...args: number[]) => number;

/** The functions of src/kernel, on a memory of their own. */
export function loadKernel(memoryBytes: number): {
  buffer: ArrayBuffer;
  functions: Record<string, KernelFunction>;
} {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(memoryBytes / PAGE_BYTES) });
  compiled ??= new WebAssembly.Module(Uint8Array.from(KERNEL_BYTES));
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { buffer: memory.buffer, functions: exports as Record<string, KernelFunction> };
}
