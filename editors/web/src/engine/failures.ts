// Why a request has no answer.
import type { Html } from "./protocol.ts";

/** The engine has said why not. */
export class Refusal extends Error {
  readonly html: Html;

  constructor(html: Html) {
    super("refused");
    this.html = html;
  }
}

/** The user has stopped it. */
export class Stopped extends Error {}

/** A newer request has taken its place. */
export class Superseded extends Error {}

/** Its worker has died. */
export class Crash extends Error {}
