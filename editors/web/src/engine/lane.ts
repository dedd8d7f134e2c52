// A queue of requests with a worker of its own, so that slow work of one kind holds up no other.
import { Connection } from "./connection.ts";
import { Crash, Stopped, Superseded } from "./failures.ts";
import type { Answer, Fields, Kind, Request, Subject } from "./protocol.ts";

/** In milliseconds. Work that nobody waits for gets this long to finish, which spares a new worker. */
const GRACE = 150;

export interface Surroundings {
  module: Promise<WebAssembly.Module>;
  subject(): Subject;
  /** A lane has begun to work, or has ended. */
  onBusy(): void;
  onCrash(crash: Crash): void;
}

interface Job {
  request: Request;
  subject: Subject;
  resolve(value: unknown): void;
  reject(cause: unknown): void;
}

export class Lane {
  private readonly name: string;
  private readonly surroundings: Surroundings;
  private connection: Connection | undefined;
  private waiting: Job[] = [];
  private running: Job | undefined;

  constructor(name: string, surroundings: Surroundings) {
    this.name = name;
    this.surroundings = surroundings;
  }

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  /** Asks about the text as it is now, in place of any request of this kind that still waits. */
  ask<K extends Kind>(kind: K, fields: Fields<K>): Promise<Answer<K>> {
    this.dropWaiting(new Superseded(), (job) => job.request.kind === kind);
    return new Promise((resolve, reject) => {
      const request = { kind, fields } as Request;
      this.waiting.push({ request, subject: this.surroundings.subject(), resolve, reject });
      if (!this.running) void this.work();
    });
  }

  /** Gives up all that was asked so far. */
  abandon(): void {
    this.dropWaiting(new Superseded());
    const job = this.running;
    if (!job) return;
    job.reject(new Superseded());
    setTimeout(() => {
      if (this.running === job) this.disconnect(new Superseded());
    }, GRACE);
  }

  stop(): void {
    this.dropWaiting(new Stopped());
    if (this.running) this.disconnect(new Stopped());
  }

  private dropWaiting(cause: Error, isDropped: (job: Job) => boolean = () => true): void {
    for (const job of this.waiting.filter(isDropped)) job.reject(cause);
    this.waiting = this.waiting.filter((job) => !isDropped(job));
  }

  private disconnect(cause: Error): void {
    this.connection?.end(cause);
    this.connection = undefined;
  }

  private async work(): Promise<void> {
    while ((this.running = this.waiting.shift())) {
      const job = this.running;
      this.surroundings.onBusy();
      try {
        job.resolve(await this.attemptTwice(job));
      } catch (cause) {
        job.reject(cause);
      }
    }
    this.surroundings.onBusy();
  }

  /** The request that finds a worker dead may not be what killed it. */
  private async attemptTwice(job: Job): Promise<unknown> {
    try {
      return await this.attempt(job);
    } catch (cause) {
      if (cause instanceof Crash) return await this.attempt(job);
      throw cause;
    }
  }

  private async attempt({ request, subject }: Job): Promise<unknown> {
    const module = await this.surroundings.module;
    this.connection ??= new Connection(this.name, module);
    try {
      return await this.connection.ask(request, subject);
    } catch (cause) {
      if (cause instanceof Crash) {
        this.connection = undefined;
        this.surroundings.onCrash(cause);
      }
      throw cause;
    }
  }
}
