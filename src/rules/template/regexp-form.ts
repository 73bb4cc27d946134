import { ANY_TEXT, char, EMPTY_TEXT, join, repeat, type CharTest, type TextForm } from './text-form.js';

const CHARACTER =
  /\[(?:\\[^]|[^\]\\])*\]|\\(?:[dDwWsStnrvf]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|[^\w])|[^\\()[{|*+?^$]/y;
const UNICODE_CHARACTER = /\\[pPu]\{[^}]*\}/y;
const ASSERTION = /[$^]|\\[bB]/y;
const LOOKAROUND = /\(\?<?[=!]/y;
const GROUP = /\((?:\?:|\?<[^>]+>|(?!\?))/y;
const QUANTIFIER = /(?:[*+?]|\{(\d+)(,(\d*))?\})\??/y;
/** A quantifier applies to a whole surrogate pair or to half of it, by the flags. */
const SURROGATE = /[\ud800-\udfff]|\\u[dD][89a-fA-F]/;

/** The form of the texts in which a RegExp finds a match. With syntax that is not known here, that is every text. */
export function formOfRegExp({ source, flags }: RegExp): TextForm {
  if (flags.includes('v') || SURROGATE.test(source)) return ANY_TEXT;
  const reader = new RegExpReader(source, flags);
  const form = reader.alternatives(true);
  return reader.isDone ? form : ANY_TEXT;
}

/** Reads as far as it knows the syntax. It leaves out assertions, and so takes more texts than the RegExp. */
class RegExpReader {
  private at = 0;
  private openGroups = 0;

  constructor(
    private readonly source: string,
    private readonly flags: string,
  ) {}

  get isDone(): boolean {
    return this.at === this.source.length && this.openGroups === 0;
  }

  alternatives(isWhole: boolean): TextForm {
    const all = [this.sequence(isWhole)];
    while (this.take(/\|/y)) all.push(this.sequence(isWhole));
    return join('oneOf', all);
  }

  private sequence(isWhole: boolean): TextForm {
    const parts: TextForm[] = [];
    const anchors = new Set<string>();
    for (;;) {
      const assertion = this.take(ASSERTION);
      if (assertion) {
        anchors.add(assertion[0]);
        continue;
      }
      const atom = this.atom();
      if (!atom) break;
      parts.push(this.quantified(atom));
    }
    // Whatever stands before a ^ or after a $ can match only an empty text.
    const margin = (anchor: string): TextForm[] =>
      isWhole && (!anchors.has(anchor) || this.flags.includes('m')) ? [ANY_TEXT] : [];
    return join('inTurn', [...margin('^'), ...parts, ...margin('$')]);
  }

  private atom(): TextForm | undefined {
    const character = (this.flags.includes('u') && this.take(UNICODE_CHARACTER)) || this.take(CHARACTER);
    if (character) return char(testOf(character[0], this.flags));
    const lookaround = this.take(LOOKAROUND);
    if (!lookaround && !this.take(GROUP)) return undefined;
    this.openGroups++;
    const form = this.alternatives(false);
    if (this.take(/\)/y)) this.openGroups--;
    return lookaround ? EMPTY_TEXT : form;
  }

  private quantified(form: TextForm): TextForm {
    const found = this.take(QUANTIFIER);
    if (!found) return form;
    const [[sign], min, comma, max] = found;
    if (min === undefined) return repeat(form, sign === '+' ? 1 : 0, sign === '?' ? 1 : Infinity);
    return repeat(form, Number(min), comma ? Number(max || Infinity) : Number(min));
  }

  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const found = token.exec(this.source);
    if (found) this.at = token.lastIndex;
    return found;
  }
}

/** The runtime itself says what a class or an escape matches, once for each character. */
function testOf(source: string, flags: string): CharTest {
  const regexp = new RegExp(source, flags.replace(/[^isu]/g, ''));
  const known = new Map<number, boolean>();
  return (unit) => {
    let answer = known.get(unit);
    if (answer === undefined) known.set(unit, (answer = regexp.test(String.fromCharCode(unit))));
    return answer;
  };
}
