// One solve at a time, in a worker. A newer request takes the place of an older one.

import type { Reply, Request } from "./messages.js";

/**
 * A solve that has been outdated may run for so many milliseconds in all. Most end well within that, and so
 * the film follows a drag. One that does not is stopped, by ending its worker.
 */
const PATIENCE = 250;

interface Job {
  request: Request;
  onReply: (reply: Reply) => void;
}

export class Solver {
  #worker?: Worker;
  #running?: { job: Job; started: number };
  #waiting?: Job;
  #timer?: ReturnType<typeof setTimeout>;

  /** `onBusy` is told when work begins, and when none is left. */
  constructor(private readonly onBusy: (isBusy: boolean) => void) {}

  /** The request may wait, so it must not be changed. Its reply never comes if a later request has it dropped. */
  solve(request: Request, onReply: Job["onReply"]): void {
    this.#waiting = { request, onReply };
    this.onBusy(true);
    if (!this.#running) return this.#next();
    const left = this.#running.started + PATIENCE - performance.now();
    this.#timer ??= setTimeout(() => this.#drop(), left);
  }

  /** Drops all work, and forgets the last film. */
  clear(): void {
    this.#waiting = undefined;
    this.#drop();
  }

  #drop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#next();
  }

  #next(): void {
    const job = this.#waiting;
    clearTimeout(this.#timer);
    this.#timer = this.#waiting = undefined;
    this.#running = job && { job, started: performance.now() };
    if (job) (this.#worker ??= this.#start()).postMessage(job.request);
    else this.onBusy(false);
  }

  #start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.#worker) return;
      this.#running?.job.onReply(data);
      this.#next();
    };
    worker.onerror = (event) => {
      event.preventDefault();
      this.#running?.job.onReply({ refused: { message: "the solver's worker has failed to run" } });
      this.#drop();
    };
    return worker;
  }
}
