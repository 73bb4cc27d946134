import type * as Libraries from './libraries.js';

export const loadZlib: typeof Libraries.loadZlib = () => undefined;
export const loadCodecs: typeof Libraries.loadCodecs = () => ({ TextDecoder, TextEncoder });
