/**
 * @file Lines and raw words of a context-free grammar file.
 *
 * Every text without a NUL has a tree with no ERROR node, so that one bad line
 * can never damage its neighbour. What depends on the whole file (which arrows
 * count, terminators, the notation, splitting `aSb`) is left to the program
 * that reads the tree, and so is the wording of errors.
 */

const SPACE = String.raw`\t\v\f \u0085\u00a0\u1680\u2000-\u200b\u200e\u200f\u2028\u2029\u202f\u205f\u2060\u3000\ufeff`;
const CONTROL = String.raw`\x00-\x08\x0e-\x1f\x7f-\u0084\u0086-\u009f\u00ad\u202a-\u202e`;
const LETTER = String.raw`\p{L}\p{N}\p{M}_`;
const PRIME = "'’′″";
const ASCII = "A-Za-z0-9_";
const MORE_OF_WORD = String.raw`[${LETTER}${PRIME}\u200c\u200d]*`;
const ARROW = "→⟶⇒⟹➔➝➞";
const BAR = "|∣│｜";
const QUOTE = `'"‘’“”`;
const REST_OF_LINE = String.raw`[^\r\n]*`;

/** @type {(source: string) => RustRegex} */
const pattern = (source) => new RustRegex(source);

/** @type {(open: string, close: string) => RustRegex} */
const quoted = (open, close) => pattern(String.raw`[${open}][^${close}\r\n]*[${close}]`);

/**
 * One to eight of `part`. tree-sitter does not reuse a flat `repeat` after an
 * edit, but it does reuse these groups, three levels of which hold the lines.
 *
 * @type {(part: Rule) => Rule}
 */
const upToEight = (part) =>
  prec.right(choice(...Array.from({ length: 8 }, (_, more) => seq(...Array(more + 1).fill(part)))));

export default grammar({
  name: "cfgrammar",

  extras: () => [pattern(`[${SPACE}]`)],

  inline: ($) => [$._line, $._atom, $._later_atom, $._piece, $._trailing],

  rules: {
    source_file: ($) => seq(optional($._line), repeat($._lines_512), repeat($._paragraphs_512)),

    // A new line shifts every later group of lines, so groups begin afresh after each blank line.
    _paragraphs_512: ($) => upToEight($._paragraphs_64),
    _paragraphs_64: ($) => upToEight($._paragraphs_8),
    _paragraphs_8: ($) => upToEight($._paragraph),
    _paragraph: ($) => seq($._blank_line, optional($._line), repeat($._lines_512)),
    _blank_line: () => /\r?\n[ \t]*\r?\n/,

    _lines_512: ($) => upToEight($._lines_64),
    _lines_64: ($) => upToEight($._lines_8),
    _lines_8: ($) => upToEight($._next_line),
    _next_line: ($) => seq($._line_end, optional($._line)),
    _line_end: () => /\r\n|\n|\r/,

    _line: ($) => choice($.comment, $.directive, $.rule, $.text),

    // The first argument is never a comment, so that `%token # $` works.
    directive: ($) => seq($.directive_name, optional(seq(repeat1($._piece), optional($._trailing)))),

    rule: ($) => seq(optional($.head), $.arrow, repeat($._piece), optional($._trailing)),

    head: ($) => $._atoms,

    // A line with no arrow before its first bar: more of a rule, a title or a mistake.
    text: ($) =>
      seq(choice($._atoms, seq(optional($._atoms), $.bar, repeat($._piece))), optional($._trailing)),

    _atoms: ($) => seq($._atom, repeat($._later_atom)),

    _atom: ($) =>
      choice(
        $.word,
        $.angle_name,
        $.string,
        $.weight,
        $.punctuation,
        $.block_comment,
        $.unclosed_quote,
        $.control_character,
      ),

    _later_atom: ($) => choice($._atom, alias($._glued_mark, $.punctuation)),

    _piece: ($) => choice($._later_atom, $.arrow, $.bar),

    _trailing: ($) => alias($._trailing_comment, $.comment),

    comment: () => token(prec(1, pattern(`(#|//)${REST_OF_LINE}`))),
    _trailing_comment: () => pattern(String.raw`(#|//)[${SPACE}]+[^${BAR}${SPACE}\r\n]${REST_OF_LINE}`),
    block_comment: () => pattern(String.raw`/\*([^*]|\*+[^*/])*\*+/`),

    // With no space before it, a `#` or `/` starts no comment.
    _glued_mark: () => token.immediate(prec(1, /[#/]/)),

    directive_name: () => /%[ \t]*[A-Za-z]+/,

    arrow: () => pattern(String.raw`-{1,3}>|[−–—]>|={1,2}>|[${ARROW}]|\\rightarrow|::=|:=|:|=`),
    bar: () => pattern(`[${BAR}]`),

    // ASCII has a loop of its own, which spares the lexer a search through 800 ranges for each letter.
    word: () =>
      pattern(
        String.raw`[${ASCII}]+|[${ASCII}]*[[${LETTER}]--[${ASCII}]]${MORE_OF_WORD}|[${ASCII}]+[${PRIME}\u200c\u200d]${MORE_OF_WORD}`,
      ),
    angle_name: () => pattern(`[<⟨][${LETTER}]([${LETTER}${PRIME} -]*[${LETTER}${PRIME}])?[>⟩]`),
    string: () => token(choice(quoted("'", "'"), quoted('"', '"'), quoted("‘’", "‘’"), quoted("“”", "“”"))),
    weight: () => /\[ *(\d+\.?\d*|\.\d+)([eE][-+]?\d+)? *\]/,

    unclosed_quote: () => pattern(`[${QUOTE}]`),
    control_character: () => pattern(`[${CONTROL}]`),
    punctuation: () => pattern(String.raw`[^${SPACE}${CONTROL}${LETTER}${BAR}${QUOTE}\r\n:=${ARROW}]`),
  },
});
