// `.cfg` belongs to configuration files too, so the content decides.
// `editors/detection.json` holds the examples, which the Neovim plugin shares.

/** Licences can be long, but a grammar has begun by this line. */
export const LINES_TO_READ = 500;

const NAME = String.raw`(<[^<>]+>|\[[^\]]+\]|[^\s=:|]+?)`;
const RULE = new RegExp(String.raw`^${NAME}\s*(-+>|−>|–>|→|⟶|⇒|::=)`);
const WEAK_RULE = new RegExp(String.raw`^${NAME}?\s*(=>|:=|:|=)(.*)`);
const DIRECTIVE = /^%\s*(start|token|nonterminal|empty|notation|ebnf)\b/;

export function looksLikeGrammar(text: string): boolean {
  const lines = text.split(/\r\n?|\n/, LINES_TO_READ).map((line) => line.trim());
  const heads = new Set<string>();
  let bodies = "";
  let previous = "";
  for (const line of lines.filter((line) => !/^(#|\/\/|$)/.test(line))) {
    if (/^\[[^\]]*\]$/.test(line)) return false;
    if (RULE.test(line) || DIRECTIVE.test(line)) return true;
    const weak = WEAK_RULE.exec(line);
    if (weak) heads.add(weak[1] ?? previous);
    if (weak || line.startsWith("|")) bodies += ` ${weak?.[3] ?? line}`;
    previous = line;
  }

  // `=` and `:` are common in configuration, where the values do not use the keys.
  const words = new Set(bodies.split(/\W+/));
  const isUsed = (head: string): boolean =>
    /^[A-Z]$/.test(head) ? bodies.includes(head) : bodies.includes("|") && words.has(head);
  return [...heads].some(isUsed);
}
