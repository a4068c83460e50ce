// The command's entry. It runs the bundles with the bytecode that the build kept of them, which
// saves a plan some 80 ms. Node offers this by itself only from version 22.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** Bytecode suits only the Node that made it. Any other compiles the bundles as usual. */
const BYTECODE_SUFFIX = `.${process.version}-${process.platform}-${process.arch}.bytecode`;

declare const __non_webpack_require__: (name: string) => unknown;

function load(name: string): unknown {
  if (!name.startsWith('./')) return __non_webpack_require__(name);
  const filename = join(__dirname, name);
  const bytecodeFile = filename + BYTECODE_SUFFIX;
  const script = new Script(
    `(function (exports, require, module, __dirname) {${readFileSync(filename, 'utf8')}\n})`,
    { filename, cachedData: existsSync(bytecodeFile) ? readFileSync(bytecodeFile) : undefined }
  );
  // At the end, when every function that the command needed has been compiled.
  if (process.env.SEED_PLAN_KEEP_BYTECODE)
    process.on('exit', () => writeFileSync(bytecodeFile, script.createCachedData()));
  const bundle = { exports: {} };
  script.runInThisContext()(bundle.exports, load, bundle, __dirname);
  return bundle.exports;
}

load('./commands.js');
