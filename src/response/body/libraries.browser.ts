import type * as Libraries from './libraries.js';

// A jsdom environment may take this build too. Its window can lack the codecs, but there is a Node around it.
const node = globalThis.process as Partial<NodeJS.Process> | undefined;

export const loadZlib: typeof Libraries.loadZlib = () => node?.getBuiltinModule?.('node:zlib');
export const loadCodecs: typeof Libraries.loadCodecs = () =>
  node?.getBuiltinModule?.('node:util') ?? globalThis;
