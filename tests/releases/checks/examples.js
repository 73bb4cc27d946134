import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { compile, failureOf } from '../harness/tsc.js';
import { runVitest } from '../harness/vitest.js';

/** The `ts` blocks of a release's manual, named by their page and their place among its blocks. */
function examplesIn(source) {
  const docs = readdirSync(join(source, 'docs')).map((name) => `docs/${name}`);
  return ['README.md', ...docs.filter((page) => page.endsWith('.md'))].flatMap((page) => {
    const blocks = [...readFileSync(join(source, page), 'utf8').matchAll(/^```(.*)\n([^]*?)\n```$/gm)];
    return blocks.flatMap(([, info, code], index) => {
      if (!/^ts\b/.test(info) || info === 'ts fragment') return [];
      const name = `${basename(page, '.md')}-${index + 1}`;
      return { name, file: `${name}.test.ts`, code, mustFail: info === 'ts fails' };
    });
  });
}

/** Each example compiles and passes. One marked `ts fails` fails once, with any of the package's messages. */
export async function examples(commit, workspace) {
  const all = examplesIn(await workspace.source(commit));
  const cwd = await workspace.project(commit, 'examples');
  for (const { file, code } of all) writeFileSync(join(cwd, file), `${code}\nexport {};\n`);
  const files = all.map(({ file }) => file);
  // Vitest reads the settings for decorators from the tsconfig.json that this leaves.
  const errors = await compile(cwd, files, {
    types: ['node', 'vitest/globals', 'kobold-matchers/vitest'],
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  });
  const tests = await runVitest(cwd, files, { isolate: false });
  const phrases = await workspace.phrases();

  const results = all.map(({ name, file, mustFail }) => {
    const failures = tests.flatMap((test) => (test.file === file && test.failure) || []);
    const isReport = failures.length === 1 && phrases.some((phrase) => failures[0].includes(phrase));
    const problems = mustFail ? (isReport ? [] : ['It must fail with one report.', ...failures]) : failures;
    const failure = failureOf(errors.filter((error) => error.file === file)) ?? problems.join('\n');
    return { name, failure: failure || undefined };
  });
  const strays = tests.filter(({ file }) => !files.includes(file));
  return [...results, ...strays.map(({ title, failure }) => ({ name: title, failure }))];
}
