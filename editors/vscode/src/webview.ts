// Runs inside the preview's page. The server has escaped all that comes from the user's file.

/** What the reader has typed and unfolded. */
export interface Choices {
  input: string;
  tree: number;
  query: string;
  unfolded: string[];
}

export interface ToPage {
  piece: string;
  html: string;
  choices: Choices;
}

export type FromPage =
  | { kind: "loaded" }
  | { kind: "chosen"; choices: Partial<Choices>; pieces: string[] }
  | { kind: "clicked"; name: string };

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const extension = acquireVsCodeApi();

function choose(choices: Partial<Choices>, ...pieces: string[]): void {
  extension.postMessage({ kind: "chosen", choices, pieces });
}

function setUp(html: string, choices: Choices): void {
  document.body.innerHTML = html;
  const box = (id: string, value: string, typed: (value: string) => void): void => {
    const input = document.querySelector<HTMLInputElement>(`input#${id}`);
    input?.setAttribute("value", value);
    input?.addEventListener("input", () => typed(input.value));
  };
  box("input", choices.input, (input) => choose({ input, tree: 0 }, "string"));
  box("query", choices.query, (query) => choose({ query }, "contents"));
  document.getElementById("query")?.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") document.querySelector<HTMLElement>(".contents a")?.click();
  });

  const folds = [...document.querySelectorAll("details")];
  const pieceOf = (fold: Element): string => fold.querySelector("div")?.dataset.piece ?? "";
  for (const fold of folds) {
    fold.open = choices.unfolded.includes(pieceOf(fold));
    fold.addEventListener("toggle", () => {
      const unfolded = folds.filter(({ open }) => open).map(pieceOf);
      choose({ unfolded }, ...(fold.open ? [pieceOf(fold)] : []));
    });
  }
}

/** What was unfolded within the piece stays so. */
function fill(element: Element, html: string): void {
  const title = (fold: Element): string | undefined =>
    fold.querySelector("summary")?.textContent.split(":")[0];
  const unfolded = [...element.querySelectorAll("details[open]")].map(title);
  element.innerHTML = html;
  element.querySelectorAll("details").forEach((fold) => (fold.open = unfolded.includes(title(fold))));
}

window.addEventListener("message", ({ data: { piece, html, choices } }: MessageEvent<ToPage>) => {
  const element = document.querySelector(`[data-piece="${piece}"]`);
  if (piece === "frame") setUp(html, choices);
  else if (element) fill(element, piece === "string" && !choices.input ? "" : html);
});

document.addEventListener("click", (event) => {
  const selector = "[data-tree], [data-symbol], .railroad .nonterminal";
  const target = event.target instanceof Element ? event.target.closest<HTMLElement>(selector) : null;
  if (!target) return;
  // VS Code would follow the link.
  event.preventDefault();
  event.stopPropagation();
  if (target.dataset.tree) choose({ tree: Number(target.dataset.tree) }, "string");
  else extension.postMessage({ kind: "clicked", name: target.dataset.symbol ?? target.textContent.trim() });
});

extension.postMessage({ kind: "loaded" });
