/** The part of a node that parse5 and the DOM share. Text is parse5's `value` and the DOM's `data`. */
export interface HtmlNode {
  readonly nodeName: string;
  readonly childNodes?: Iterable<HtmlNode>;
  readonly attrs?: readonly { name: string }[];
  readonly hidden?: unknown;
  readonly value?: unknown;
  readonly data?: unknown;
}
