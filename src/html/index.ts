export { html, type HtmlOptions } from './html.js';
export type { ElementTest, HtmlTests } from './queries.js';
