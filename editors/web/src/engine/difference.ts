// What a worker must be told of a new text, if it has the old one.
import type { Edit } from "./protocol.ts";

/** Comparing this many units at once is far quicker than a loop over them. */
const STRIDE = 1024;

/** The one edit that makes `after` of `before`. It cuts no pair of surrogates in two. */
export function difference(before: string, after: string): Edit {
  const most = Math.min(before.length, after.length);
  let start = sharedLength(most, (from, to) => before.slice(from, to) === after.slice(from, to));
  let end = sharedLength(most - start, (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to));
  if (/[\ud800-\udbff]/.test(before.charAt(start - 1))) start--;
  if (/[\udc00-\udfff]/.test(before.charAt(before.length - end))) end--;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}

function fromEnd(text: string, from: number, to: number): string {
  return text.slice(text.length - to, text.length - from);
}

function sharedLength(most: number, isShared: (from: number, to: number) => boolean): number {
  let length = 0;
  for (const step of [STRIDE, 1]) {
    while (length + step <= most && isShared(length, length + step)) length += step;
  }
  return length;
}
