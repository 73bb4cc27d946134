// Usage: npm run bench [-- name ...]. Each benchmark has a process of its own, so that none warms or litters another's.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const NAMES = [
  'payloads',
  'responses',
  'bodies',
  'unordered',
  'rules',
  'scaling',
  'loading',
  'http',
  'fake',
  'update',
];
const names = process.argv.slice(2);
const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en', { maximumSignificantDigits: 3 });

if (names[0] === '--child') {
  const { default: run } = await import(`./${names[1]}.js`);
  for (const { work, ours, peer, theirs, unit = 'ms', target, met } of await run()) {
    const ratio = theirs >= ours ? `1 : ${figure(theirs / ours)}` : `${figure(ours / theirs)} : 1`;
    console.log(
      `| ${work} | ${figure(ours)} ${unit} | ${peer} | ${figure(theirs)} ${unit} | ${ratio} | ${target} | ${met ? 'yes' : 'no'} |`,
    );
  }
} else {
  const unknown = names.find((name) => !NAMES.includes(name));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". Use: ${NAMES.join(', ')}.`);
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);
  console.log(
    '| Work | Ours | Compared with | Theirs | Ratio | Target | Met |\n|---|---|---|---|---|---|---|',
  );
  for (const name of names.length > 0 ? names : NAMES) {
    execFileSync(process.execPath, ['--expose-gc', fileURLToPath(import.meta.url), '--child', name], {
      stdio: 'inherit',
    });
  }
}
