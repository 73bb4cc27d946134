import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** Two words and ten characters tell a piece of a message from a key, a header's value or a verdict. */
const isPhrase = (text) => text.length >= 10 && /[a-z]{2} [a-z]{2}/.test(text);

/** A short report may have no phrase, as it is put together from single words. These begin the lines of its values. */
const VALUE_LINES = ['\n  - ', '\n  + '];

/** What marks a text as a message: the pieces of prose in the strings and templates of a checkout's `src`. */
export function phrasesIn(checkout) {
  const phrases = new Set();
  const visit = (node) => {
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node))
      for (const line of node.text.split('\n')) phrases.add(line.trim());
    ts.forEachChild(node, visit);
  };
  const src = join(checkout, 'src');
  for (const file of readdirSync(src, { recursive: true }).filter((name) => name.endsWith('.ts')))
    visit(ts.createSourceFile(file, readFileSync(join(src, file), 'utf8'), ts.ScriptTarget.Latest));
  return [...VALUE_LINES, ...[...phrases].filter(isPhrase)];
}
