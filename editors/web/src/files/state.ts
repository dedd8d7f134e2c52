// All that the page knows of a file. Links and the browser's storage hold it, so a field may be added,
// with a default, and none may change its meaning.
import * as v from "valibot";

const text = (fallback = "") => v.optional(v.string(), fallback);
const flag = v.optional(v.boolean(), false);
const count = (fallback: number, most: number) =>
  v.optional(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(most)), fallback);

export const TABS = ["convert", "parse", "words", "sets", "diagrams", "check"] as const;
export type Tab = (typeof TABS)[number];

/** What is chosen beside the editor. */
const Choices = v.object({
  tab: v.fallback(v.picklist(TABS), "convert"),
  form: text("cnf"),
  method: text(),
  dropsEmpty: flag,
  dropsWeights: flag,
  input: text(),
  tree: count(0, 1_000),
  words: count(20, 1_000),
});

/** What the file is checked against. */
const Exercise = v.object({
  reference: text(),
  form: text(),
  dropsEmpty: flag,
  /** Whether a teacher has set it. It is then shown as a task, and cannot be changed. */
  isSet: flag,
  task: text(),
  hidesReference: flag,
});

/** The text has `\n` for each line break, and is saved with `lineBreak`. */
export const GrammarFile = v.object({
  name: v.pipe(v.string(), v.nonEmpty(), v.maxLength(255)),
  text: v.pipe(
    v.string(),
    v.transform((it) => it.replace(/\r\n?/g, "\n")),
  ),
  lineBreak: v.optional(v.picklist(["\n", "\r\n", "\r"]), "\n"),
  encoding: v.optional(v.object({ name: v.string(), hasMark: v.boolean() }), {
    name: "UTF-8",
    hasMark: false,
  }),
  choices: v.optional(Choices, { tab: "convert" }),
  exercise: v.optional(Exercise, {}),
});

export type GrammarFile = v.InferOutput<typeof GrammarFile>;
export type Choices = v.InferOutput<typeof Choices>;
export type Exercise = v.InferOutput<typeof Exercise>;

/** What is left out gets its default. */
export function newFile(fields: v.InferInput<typeof GrammarFile>): GrammarFile {
  return v.parse(GrammarFile, fields);
}
