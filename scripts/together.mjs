// Runs the named npm scripts side by side, and fails if any of them does.
import { start } from './run.mjs';

for (const name of process.argv.slice(2)) start('npm', ['run', '--silent', name]);
