export function looksLikePage(text: string): boolean {
  return /^\s*<(!doctype html|(html|head|style|body)[\s>])/i.test(text.slice(0, 200));
}
