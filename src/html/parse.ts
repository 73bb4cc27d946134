import { parseXml, XmlElement, XmlText } from '@rgrove/parse-xml';
import { Document, Element, isTag, isText, Text, type AnyNode, type ParentNode } from 'domhandler';
import { parse, parseFragment } from 'parse5';
import { adapter } from 'parse5-htmlparser2-tree-adapter';

const TABLE_PART = /^<(tr|td|th|tbody|thead|tfoot|caption|colgroup|col)[\s/>]/i;
const TABLE_PART_OR_PAGE =
  /<(tr|td|th|tbody|thead|tfoot|caption|colgroup|col|table|!doctype|html|body)[\s/>]/i;
const OPTIONS = { treeAdapter: adapter, scriptingEnabled: false };

/** The tree of a text, or why it has none. Any text is HTML; XML must be well-formed. */
export function parseMarkup(markup: string, isXml: boolean): Document | string {
  const text = markup.replace(/^\ufeff/, '');
  return isXml ? readXml(text) : readHtml(text);
}

function readHtml(text: string): Document {
  // As a whole page, a lone <tr> or <td> would lose its tags.
  const root = TABLE_PART.test(fromFirstTag(text))
    ? parseFragment(text, OPTIONS)
    : (withLooseTableParts(text) ?? parse(text, OPTIONS));
  const nodes: AnyNode[] = [...root.children];
  for (const node of nodes) {
    if (!isTag(node)) continue;
    // The selector engine lowers the case of every name, so it would never find SVG's linearGradient or viewBox.
    node.name = node.name.toLowerCase();
    for (const [name, value] of Object.entries(node.attribs)) {
      const prefix = node['x-attribsPrefix']?.[name];
      delete node.attribs[name];
      node.attribs[(prefix ? `${prefix}:${name}` : name).toLowerCase()] = value;
    }
    // What a template holds is not part of the page.
    if (node.name === 'template') node.children = [];
    for (const child of node.children) nodes.push(child);
  }
  return root;
}

/** The tree of a fragment whose table parts follow other elements, as in `<p>Saved</p><tr>`. */
function withLooseTableParts(text: string): Document | undefined {
  const at = text.search(TABLE_PART_OR_PAGE);
  if (at < 0 || !TABLE_PART.test(text.slice(at))) return undefined;
  // A marker in the tag's place shows whether that is at the top level, and not in an element, a comment or a script.
  const root = parse(`${text.slice(0, at)}<wbr>`, { ...OPTIONS, sourceCodeLocationInfo: true });
  const body = root.children.find(isTag)!.children.findLast(isTag)!;
  if (body.children.at(-1)?.sourceCodeLocation?.startOffset !== at) return undefined;
  body.children.pop();
  for (const node of parseFragment(text.slice(at), OPTIONS).children) adapter.appendChild(body, node);
  return root;
}

function fromFirstTag(text: string): string {
  let at = text.indexOf('<');
  while (at >= 0 && text.startsWith('<!--', at)) {
    const end = text.indexOf('-->', at);
    at = end < 0 ? -1 : text.indexOf('<', end);
  }
  return at < 0 ? '' : text.slice(at, at + 12);
}

function readXml(text: string): Document | string {
  const root = new Document([]);
  const pending: [readonly unknown[], ParentNode][] = [];
  try {
    pending.push([parseXml(text).children, root]);
  } catch (error) {
    return `not well-formed XML: ${(error as Error).message.split('\n')[0]}`;
  }
  for (const [sources, parent] of pending) {
    for (const source of sources) {
      if (source instanceof XmlText) adapter.appendChild(parent, new Text(source.text));
      if (!(source instanceof XmlElement)) continue;
      const element = new Element(source.name, source.attributes);
      adapter.appendChild(parent, element);
      pending.push([source.children, element]);
    }
  }
  return root;
}

/** Runs of HTML's whitespace become one space, and the ends are trimmed. A no-break space is text. */
export function collapse(text: string): string {
  return text.replace(/[ \t\n\f\r]+/g, ' ').replace(/^ | $/g, '');
}

/** An element's `textContent`, with its whitespace collapsed. */
export function textOf(element: Element): string {
  let text = '';
  const stack: AnyNode[] = [element];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (isText(node)) text += node.data;
    else if (isTag(node)) for (const child of node.children.toReversed()) stack.push(child);
  }
  return collapse(text);
}
