// One worker, from its start to its end.
import { difference } from "./difference.ts";
import { Crash, Refusal } from "./failures.ts";
import type { FromWorker, Request, Subject, ToWorker } from "./protocol.ts";

// No event tells that a worker has been killed. Only its silence does. These are in milliseconds.
const TIME_TO_START = 4_000;
const TIME_TO_ANSWER = 120_000;

const source = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

export class Connection {
  private readonly worker: Worker;
  private readonly module: WebAssembly.Module;
  private sent: Subject | undefined;
  private pending: { resolve(value: unknown): void; reject(cause: Error): void } | undefined;
  private timer: number | undefined;
  /** Why it has ended, if it has. */
  private ending: Error | undefined;

  constructor(name: string, module: WebAssembly.Module) {
    this.module = module;
    this.worker = new Worker(source, { name });
    this.worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => this.receive(data));
    this.worker.addEventListener("error", ({ message }) => this.end(new Crash(message)));
  }

  /** The last request must have been answered. */
  ask(request: Request, subject: Subject): Promise<unknown> {
    if (this.ending) return Promise.reject(this.ending);
    const message: ToWorker = { request };
    if (!this.sent) message.module = this.module;
    const known = this.sent?.file;
    if (known?.name !== subject.file.name) message.file = subject.file;
    else if (known !== subject.file) message.edit = difference(known.text, subject.file.text);
    if (subject.neighbours !== this.sent?.neighbours) message.neighbours = subject.neighbours;
    this.sent = subject;
    return new Promise((resolve, reject) => {
      this.pending = { resolve, reject };
      this.expectWithin(TIME_TO_START);
      this.worker.postMessage(message);
    });
  }

  /** WebAssembly cannot be interrupted, so this is the only way to stop its work. */
  end(cause: Error): void {
    clearTimeout(this.timer);
    this.worker.terminate();
    this.ending = cause;
    this.pending?.reject(cause);
  }

  private expectWithin(time: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.end(new Crash("it did not answer")), time);
  }

  private receive(message: FromWorker): void {
    clearTimeout(this.timer);
    switch (message.kind) {
      case "started":
        return this.expectWithin(TIME_TO_ANSWER);
      case "answer":
        return this.pending?.resolve(message.value);
      case "refusal":
        return this.pending?.reject(new Refusal(message.html));
      case "crash":
        return this.end(new Crash(message.cause));
    }
  }
}
