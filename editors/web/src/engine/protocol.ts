// What the page and a worker say to each other. `server/web` answers the requests.

/** Markup that the engine has made, in which all that comes from the user is escaped. */
export type Html = string & { readonly isHtml: unique symbol };

export interface Range {
  from: number;
  to: number;
}

export interface Edit extends Range {
  insert: string;
}

export interface Finding extends Range {
  code: string;
  severity: "error" | "warning" | "information" | "hint";
  html: Html;
  isGreyed: boolean;
  hasFix: boolean;
}

export interface Colours {
  highlights: (Range & { classes: string[] })[];
  hints: { at: number; label: string; isTick: boolean }[];
}

/** Names an item of a menu. Only the engine looks inside. */
export type Ticket = { item: string };

export interface Menu {
  items: { html: Html; keepsLanguage: boolean; ticket: Ticket }[];
  hasMore: boolean;
  whyNone: Html;
}

export interface Conversion {
  form: string;
  method: string;
  dropsEmpty: boolean;
  dropsWeights: boolean;
}

/** A change edits the text, or makes a new file beside it. */
export type Outcome = { notes: Html } & ({ edits: Edit[] } | { file: { name: string; text: string } });

export interface Encoding {
  name: string;
  hasMark: boolean;
}

type Nothing = Record<string, never>;

/** For each kind of request, its fields and its answer. */
export interface Requests {
  findings: [Nothing, Finding[]];
  search: [Nothing, { findings: Finding[]; agreements: Html[]; headline: Html }];
  colours: [Range, Colours];
  hover: [{ at: number }, { range: Range; html: Html } | null];
  definition: [{ name: string }, Range | null];
  menu: [{ range: Range; isLong: boolean }, Menu];
  change: [Ticket, Outcome];
  convert: [Conversion, Outcome];
  steps: [Conversion, { html: Html; isInForm: boolean; isWeighted: boolean }];
  parse: [{ input: string; tree: number }, Html];
  words: [{ most: number }, Html];
  sets: [{ input: string }, Html];
  diagrams: [Nothing, Html];
  reference: [{ text: string }, Html];
  verdict: [{ reference: string; form: string; dropsEmpty: boolean }, Html];
  neighbours: [Nothing, string[]];
  grammar: [Nothing, string];
  decode: [{ bytes: Uint8Array }, { text: string; encoding: Encoding; isGuess: boolean }];
  encode: [{ text: string; encoding: Encoding }, Uint8Array<ArrayBuffer>];
}

export type Kind = keyof Requests;
export type Fields<K extends Kind> = Requests[K][0];
export type Answer<K extends Kind> = Requests[K][1];
export type Request = { [K in Kind]: { kind: K; fields: Fields<K> } }[Kind];

/** What requests are about. */
export interface Subject {
  file: { name: string; text: string };
  /** The texts of the other files in its folder, by name. */
  neighbours: Record<string, string>;
}

/** A message has only those parts of the subject that the worker lacks, and the first has the module. */
export type ToWorker = Partial<Subject> & { module?: WebAssembly.Module; edit?: Edit; request: Request };

export type FromWorker =
  | { kind: "started" }
  | { kind: "answer"; value: unknown }
  | { kind: "refusal"; html: Html }
  | { kind: "crash"; cause: string };
