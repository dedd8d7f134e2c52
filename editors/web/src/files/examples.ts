// The examples. Those that are files are the manual's.
import anbn from "../../../../examples/anbn.cfg";
import danglingElse from "../../../../examples/dangling-else.cfg";
import english from "../../../../examples/english.cfg";
import predictive from "../../../../examples/predictive.cfg";
import useless from "../../../../examples/useless.cfg";
import { newFile } from "./state.ts";

export const FIRST_EXAMPLE = newFile({ name: "useless.cfg", text: useless });

export const EXAMPLES = [
  { title: "Useless symbols", file: FIRST_EXAMPLE },
  { title: "aⁿbⁿ, to convert", file: newFile({ name: "anbn.cfg", text: anbn }) },
  {
    title: "A wrong answer",
    file: newFile({
      name: "homework.cfg",
      text: "# language: {a^n b^m | n >= m}\nS -> aSb | aS | Sb | eps\n",
      choices: { tab: "words" },
    }),
  },
  {
    title: "The dangling else",
    file: newFile({
      name: "dangling-else.cfg",
      text: danglingElse,
      choices: { tab: "parse", input: "if b then if b then other else other" },
    }),
  },
  {
    title: "An LL(1) grammar",
    file: newFile({ name: "predictive.cfg", text: predictive, choices: { tab: "sets", input: "id+id" } }),
  },
  {
    title: "English, for NLTK",
    file: newFile({
      name: "english.cfg",
      text: english,
      choices: { tab: "parse", input: "Kim sees the heron by the river" },
    }),
  },
];
