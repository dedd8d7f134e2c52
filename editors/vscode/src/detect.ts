// `.cfg` belongs to configuration files too, so the content decides.
// `editors/detection.json` holds the examples, which the Neovim plugin shares.

/** Licences can be long, but a grammar has begun by this line. */
export const LINES_TO_READ = 500;

const NAME = String.raw`(<[^<>]+>|\[[^\]]+\]|[^\s=:|]+?)`;
/** A number, a weight, a bullet, or a header up to the brace that opens its rules. */
const LABEL = String.raw`([^\sA-Za-z]+\s+|.*\{\s*)?`;
const ARROW = String.raw`(-+>|−>|–>|→|⟶|⇒|:: ?=|&?\s*\\(to|rightarrow)\b)`;
const RULE = new RegExp(String.raw`^${LABEL}${NAME}\s*${ARROW}|^[A-Z]\s*[>-]\s*\S`);
const WEAK_RULE = new RegExp(String.raw`^${NAME}?\s*(=>|:=|:|=)(.*)`);
const DIRECTIVE =
  /^%\s*(start|token|nonterminal|empty|notation|ebnf|arrow|bar|comment|remark|weights|markup|format|standard)\b/;

const COMMENT = /^(#|\/\/|$)/;

function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/, LINES_TO_READ).map((line) => line.trim());
}

/** For a text whose name promises no grammar. Notes have arrows too, but seldom bars beside them. */
export function isMostlyRules(text: string): boolean {
  const lines = linesOf(text).filter((line) => !COMMENT.test(line));
  const rules = lines.filter((line) => RULE.test(line));
  const hasChoice = rules.some((rule) => rule.includes("|"));
  const hasNames = rules.length > 1 && rules.every((rule) => /^(<|[A-Z][A-Z\d]*\b)/.test(rule));
  const others = lines.filter((line) => !line.startsWith("|")).length - rules.length;
  return (hasChoice || hasNames) && rules.length >= others;
}

export function looksLikeGrammar(text: string): boolean {
  const lines = linesOf(text);
  if (lines.some((line) => /^#\s*same-as:/.test(line))) return true;
  const heads = new Set<string>();
  let bodies = "";
  let previous = "";
  let isStacked = false;
  const rows: string[][] = [];
  for (const line of lines.filter((line) => !COMMENT.test(line))) {
    if (/^\[[^\]]*\]$/.test(line)) return false;
    if (RULE.test(line) || DIRECTIVE.test(line)) return true;
    const weak = WEAK_RULE.exec(line);
    if (weak) heads.add(weak[1] ?? previous);
    isStacked ||= line === `${weak?.[1] ?? ""}:`;
    if (weak || isStacked || line.startsWith("|")) bodies += ` ${weak?.[3] ?? line}`;
    previous = line;
    if (!line.includes("=")) rows.push(line.match(/[A-Za-z_]\w*/g) ?? []);
  }

  // `=` and `:` are common in configuration, where the values do not use the keys.
  const words = new Set(bodies.split(/\W+/));
  const isUsed = (head: string): boolean =>
    /^[A-Z]$/.test(head) ? bodies.includes(head) : (bodies.includes("|") || isStacked) && words.has(head);
  return [...heads].some(isUsed) || hangTogether(rows) || isEbnf(lines);
}

/** ISO's or Wirth's: a rule has strings and ends in a mark, and uses a head or brackets or bars. */
function isEbnf(lines: string[]): boolean {
  const rules = lines.map((line) =>
    /^([A-Za-z][\w -]*?)\s*=(.*)/.exec(line.replace(/"[^"]*"|'[^']*'/g, '"')),
  );
  const bodies = rules.map((rule) => rule?.[2] ?? "").join("\n");
  const phrases = ` ${bodies.replace(/[^\w-]+/g, " ")} `;
  const isUsed = rules.some((rule) => rule && phrases.includes(` ${rule[1] ?? ""} `));
  return bodies.includes('"') && /[;.]$/m.test(bodies) && (isUsed || /" (\||…) "|, [[{]/.test(bodies));
}

/** With no arrow, a grammar shows in that most words that begin a line are used in one. */
function hangTogether(rows: string[][]): boolean {
  const firsts = new Set(rows.flatMap((row) => row.slice(0, 1)));
  const later = rows.flatMap((row) => row.slice(1));
  const isUsed = (first: string): boolean =>
    later.some(
      (word) => word === first || (/^[A-Z]$/.test(first) && word.length < 6 && word.includes(first)),
    );
  const used = [...firsts].filter(isUsed).length;
  return rows.length > 1 && used > 0 && 2 * used >= firsts.size;
}
