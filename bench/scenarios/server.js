const LATENCY_MS = 2;

const httpError = (status, details) =>
  Object.assign(new Error(`Failed with status ${status}`), { status }, details);

/** A server for `{ a, b }` whose requests a scenario can hold, and then finish in any order. */
export class Server {
  document = { a: false, b: false };
  revision = 0;
  requests = [];
  isReachable = true;
  /** Requests of these kinds, `load` or `save`, wait for the scenario. */
  holding = [];
  /** Answers 422 to a body with `a: true`. */
  refusesA = false;
  #listeners = new Set();

  /** With `echoes`, a save is also pushed back to the client that made it. */
  constructor(echoes) {
    this.echoes = echoes;
  }

  get saves() {
    return this.requests.filter((request) => request.kind === 'save');
  }

  get held() {
    return this.requests.filter((request) => request.isHeld);
  }

  /** A write that the client is not told of. */
  write({ a = this.document.a, b = this.document.b }) {
    this.document = { a, b };
    this.revision += 1;
  }

  push(changes) {
    this.write(changes);
    this.#announce();
  }

  /** The `api` of one run of an app, which hears and sends nothing once `signal` has aborted. */
  connect(signal) {
    const send = (kind, handle) => this.#request(kind, handle, signal);
    return {
      load: () => send('load', () => ({ ...this.document })),
      loadSince: (known) =>
        send('load', () => ({
          revision: this.revision,
          document: known === this.revision ? undefined : { ...this.document },
        })),
      save: ({ a, b }) => send('save', () => this.#save({ a, b })),
      // Answers with the server's document if that is not the one assumed.
      saveIf: (assumed, { a, b }) =>
        send('save', () => {
          const isCurrent = assumed?.a === this.document.a && assumed?.b === this.document.b;
          return isCurrent ? void this.#save({ a, b }) : { ...this.document };
        }),
      onPush: (listener) => {
        const hear = (...message) => signal.aborted || listener(...message);
        this.#listeners.add(hear);
        return () => this.#listeners.delete(hear);
      },
    };
  }

  #save(body) {
    if (this.refusesA && body.a) throw httpError(422, { document: { ...this.document } });
    this.write(body);
    if (this.echoes) this.#announce();
    return { ...this.document };
  }

  #announce() {
    const { document, revision } = this;
    setTimeout(() => this.#listeners.forEach((hear) => hear({ ...document }, revision)), 1);
  }

  #request(kind, handle, signal) {
    return new Promise((resolve, reject) => {
      if (signal.aborted) return;
      let deliver;
      const request = {
        kind,
        isHeld: this.isReachable && this.holding.includes(kind),
        /** The server acts, once; the client hears nothing yet. */
        arrive() {
          try {
            deliver ??= resolve.bind(undefined, handle());
          } catch (error) {
            deliver = () => reject(error);
          }
        },
        answer() {
          request.arrive();
          request.isHeld = false;
          if (!signal.aborted) deliver();
        },
        /** Status 0 is a broken connection. */
        fail(status) {
          deliver = () => reject(httpError(status));
          request.answer();
        },
      };
      this.requests.push(request);
      if (request.isHeld) return;
      setTimeout(this.isReachable ? request.answer : () => request.fail(0), LATENCY_MS);
    });
  }
}
