import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** The project's files that a text imports or exports from, types too, each with the position of its name. */
function importsIn(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ file: resolve(dirname(file), fileName.replace(/\.js$/, '.ts')), pos }))
    .filter((imported) => existsSync(imported.file));
}

const importsByText = new Map();

function importsOf(file) {
  const text = readFileSync(file, 'utf8');
  if (importsByText.get(file)?.text !== text)
    importsByText.set(file, { text, imports: importsIn(file, text) });
  return importsByText.get(file).imports;
}

/** Refuses a circle of imports. The usual plugins pass over `import type`, and this does not. */
export const noImportCircles = {
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      // A Map iterates over what is added to it, so this is a search by breadth, and finds the shortest circle.
      const routes = new Map(
        importsIn(filename, sourceCode.text).map(({ file, pos }) => [file, { pos, files: [file] }]),
      );
      for (const [file, { pos, files }] of routes) {
        if (file === filename) {
          const names = [filename, ...files].map((one) => relative(cwd, one));
          const message = `These files import each other in a circle: ${names.join(' > ')}.`;
          return context.report({ loc: sourceCode.getLocFromIndex(pos), message });
        }
        for (const next of importsOf(file))
          if (!routes.has(next.file)) routes.set(next.file, { pos, files: [...files, next.file] });
      }
    },
  }),
};
