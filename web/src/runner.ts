export type FailureKind = "deep" | "slow" | "memory" | "load" | "fault";

/** What a worker posts: once that it is ready, and then one answer or failure for each request. */
export type Reply = { ready: true } | { answer: unknown } | { failure: FailureKind; detail?: string };

export class Failure extends Error {
  readonly kind: FailureKind;

  constructor(kind: FailureKind, detail = "") {
    super(detail);
    this.kind = kind;
  }
}

export const LIMIT_SECONDS = 5;
/** A request that another has made pointless gets this long, since a new worker costs more than a short wait. */
const PATIENCE_MS = 500;

interface Job {
  request: unknown;
  resolve: (answer: unknown) => void;
  reject: (failure: Failure) => void;
}

/**
 * Gives a worker one request at a time. A worker that fails or takes too long is replaced, so no input can harm the
 * next.
 */
export class Runner {
  readonly #create: () => Worker;
  readonly #lanes: readonly string[];
  readonly #waiting = new Map<string, Job>();
  #worker?: Worker;
  #isReady = false;
  #running?: Job & { since: number };
  #timer?: number;

  /** A request waits in one of `lanes`, the most urgent first. One in the first makes all earlier ones pointless. */
  constructor(create: () => Worker, lanes: readonly string[]) {
    this.#create = create;
    this.#lanes = lanes;
  }

  /** Gives undefined if a later request has taken its place. */
  ask(lane: string, request: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#waiting.get(lane)?.resolve(undefined);
      this.#waiting.set(lane, { request, resolve, reject });
      const running = this.#running;
      if (running && lane === this.#lanes[0])
        this.#stopAt(running.since + PATIENCE_MS, () => running.resolve(undefined));
      this.#next();
    });
  }

  #stopAt(time: number, settle: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => {
      settle();
      this.#discardWorker();
      this.#next();
    }, time - performance.now());
  }

  #discardWorker(): void {
    clearTimeout(this.#timer);
    this.#worker?.terminate();
    this.#worker = this.#running = undefined;
    this.#isReady = false;
  }

  #start(): Worker {
    const worker = this.#create();
    const receive = (reply: Reply): void => {
      if (worker === this.#worker) this.#receive(reply);
    };
    worker.addEventListener("message", (event: MessageEvent<Reply>) => receive(event.data));
    worker.addEventListener("error", () => receive({ failure: this.#isReady ? "fault" : "load" }));
    return worker;
  }

  #receive(reply: Reply): void {
    clearTimeout(this.#timer);
    if ("failure" in reply) {
      const failed = this.#running ? [this.#running] : [...this.#waiting.values()];
      if (!this.#running) this.#waiting.clear();
      for (const job of failed) job.reject(new Failure(reply.failure, reply.detail));
      this.#discardWorker();
    } else {
      if ("answer" in reply) this.#running?.resolve(reply.answer);
      this.#running = undefined;
      this.#isReady = true;
    }
    this.#next();
  }

  #next(): void {
    const lane = this.#lanes.find((name) => this.#waiting.has(name));
    const job = lane === undefined ? undefined : this.#waiting.get(lane);
    if (lane === undefined || !job || this.#running) return;
    this.#worker ??= this.#start();
    if (!this.#isReady) return;
    this.#waiting.delete(lane);
    this.#running = { ...job, since: performance.now() };
    this.#stopAt(this.#running.since + LIMIT_SECONDS * 1000, () => job.reject(new Failure("slow")));
    this.#worker.postMessage(job.request);
  }
}
