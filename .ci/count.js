// Prints the closing line from vitest's JSON report. A skipped test, or a run that failed outside any test, is a failure.
import { readFileSync } from 'node:fs';

const [path, status] = process.argv.slice(2);
const { numPassedTests: passed, numTotalTests: total } = JSON.parse(readFileSync(path, 'utf8'));
const failed = Math.max(total - passed, status === '0' ? 0 : 1);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
