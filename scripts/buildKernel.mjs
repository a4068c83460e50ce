// Compiles the WebAssembly kernel into a TypeScript module, so that no bundler needs a loader for it.
import asc from 'assemblyscript/asc';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const flags = '-O3 --enable simd --runtime stub --importMemory --noAssert --noExportMemory'.split(
  ' '
);
const { error } = await asc.main(
  ['src/kernel/search.ts', 'src/kernel/dose.ts', '--baseDir', root, '-o', 'kernel.wasm', ...flags],
  {
    stderr: process.stderr,
    writeFile(_name, contents) {
      const source = `// Built from src/kernel by scripts/buildKernel.mjs.\nexport const KERNEL_BYTES: number[] = [${[...contents]}];\n`;
      writeFileSync(new URL('../src/core/base/kernelBytes.generated.ts', import.meta.url), source);
    },
  }
);
if (error) throw error;
