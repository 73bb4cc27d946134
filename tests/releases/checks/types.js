import { cpSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { readJson } from '../../compat/harness/scratch.js';
import { compile, failureOf } from '../harness/tsc.js';

/** What stands for a type parameter. */
const SAMPLE = '{ id: number; tags: string[]; born?: Date }';

/** TypeScript cannot relate two copies of a conditional type until it has arguments, so a generic function gets some. */
function sampleArguments({ declarations: [first, ...overloads] }) {
  const parameters =
    (overloads.length === 0 && ts.isFunctionDeclaration(first) && first.typeParameters) || [];
  const takesSample = ({ constraint }) => !constraint || constraint.kind === ts.SyntaxKind.ObjectKeyword;
  return parameters.length > 0 && parameters.every(takesSample)
    ? `<${parameters.map(() => 'Sample').join(', ')}>`
    : '';
}

/** `{ name, code }` for each promise of one export. `Then` is the released entry, and `Now` is today's. */
function claimsAbout(exported, checker) {
  const { name } = exported;
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const claims = [];
  if (symbol.flags & ts.SymbolFlags.Value) {
    const value = name + sampleArguments(symbol);
    claims.push({ name: `typeof ${value}`, code: `((): typeof Then.${value} => Now.${value});` });
  }
  if (!(symbol.flags & ts.SymbolFlags.Type)) return claims;

  const parameters = symbol.declarations[0].typeParameters ?? [];
  const types = parameters.every((parameter) => parameter.default) ? [name] : [];
  if (parameters.length > 0 && !parameters[0].constraint) types.push(`${name}<Sample>`);
  // Each member too, so that an exception for a type that gained a member hides nothing about the others.
  if (symbol.flags & ts.SymbolFlags.Interface) {
    const members = checker.getDeclaredTypeOfSymbol(symbol).getProperties();
    types.push(...members.map((member) => `${types[0]}['${member.name}']`));
  }
  return [
    ...claims,
    ...types.map((type) => ({ name: type, code: `((value: Then.${type}): Now.${type} => value);` })),
  ];
}

/** The claims about each entry point of a built release. The setup entries export nothing. */
function claimsByEntry(released) {
  const entries = Object.entries(readJson(released, 'package.json').exports)
    .filter(([, target]) => target.import)
    .map(([path, target]) => ({ path: path.slice(1), file: join(released, target.import.types) }));
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    { module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = program.getTypeChecker();
  return entries.flatMap(({ path, file }) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    const claims = module
      ? checker.getExportsOfModule(module).flatMap((one) => claimsAbout(one, checker))
      : [];
    return claims.length > 0 ? { path, claims } : [];
  });
}

/**
 * A value of each released type is accepted as today's, and each of today's exports serves where the released one did.
 * The release's own tests of its types, and the wrappers in the fixtures, compile against today's declarations.
 */
export async function types(commit, workspace) {
  const released = await workspace.released(commit);
  const cwd = await workspace.project(commit, 'types');
  symlinkSync(released, join(cwd, 'node_modules/released'));

  const entries = claimsByEntry(released);
  if (entries.length === 0) throw new Error('The release has no declarations.');
  const claims = entries.flatMap(({ path, claims }) => {
    const file = `exports${path.replace('/', '-')}.ts`;
    const head = [
      `import * as Then from 'released${path}';`,
      `import * as Now from 'kobold-matchers${path}';`,
      `type Sample = ${SAMPLE};`,
    ];
    writeFileSync(join(cwd, file), [head.join(' '), ...claims.map(({ code }) => code)].join('\n'));
    return claims.map(({ name }, index) => ({ name, file, line: index + 2 }));
  });

  cpSync(join(await workspace.source(commit), 'tests/types'), join(cwd, 'tests'), { recursive: true });
  cpSync(new URL('../fixtures/wrappers.ts', import.meta.url), join(cwd, 'wrappers.ts'));
  const typeTests = readdirSync(join(cwd, 'tests')).filter((name) => name.endsWith('.ts'));
  const programs = ['wrappers.ts', ...typeTests.map((name) => `tests/${name}`)];

  const claimFiles = [...new Set(claims.map(({ file }) => file))];
  const errors = await compile(cwd, [...claimFiles, ...programs]);
  const at = (file, line) =>
    failureOf(errors.filter((error) => error.file === file && (!line || error.line === line)));
  return [
    ...claimFiles.map((file) => ({ name: file, failure: at(file, 1) })),
    ...claims.map(({ name, file, line }) => ({ name, failure: at(file, line) })),
    ...programs.map((file) => ({ name: file, failure: at(file) })),
  ];
}
