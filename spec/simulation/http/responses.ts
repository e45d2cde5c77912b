// As much of a `Response` as a client reads. Node's own would cost more than the rest of a history.

const encoder = new TextEncoder();

/** A body that arrives piece by piece. */
export class Pipe {
  chunks = [];
  waiting = undefined;
  error = undefined;

  write(text) {
    this.chunks.push(encoder.encode(text));
    this.flush();
  }

  break(error) {
    this.error = error;
    this.flush();
  }

  flush() {
    const { waiting, chunks, error } = this;
    if (!waiting || !(chunks.length || error)) return;
    this.waiting = undefined;
    if (error) waiting.reject(error);
    else waiting.resolve({ done: false, value: chunks.shift() });
  }

  getReader() {
    return this;
  }

  read() {
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      this.flush();
    });
  }

  async cancel() {}
}

export function responseOf(url, { status, type = 'application/json', headers, body = '', pipe }) {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  const all = { 'content-type': text || pipe ? type : undefined, ...headers };
  const get = (name) => all[name.toLowerCase()] ?? null;
  return {
    url,
    status,
    ok: status < 300,
    redirected: false,
    headers: { get, has: (name) => get(name) !== null },
    body: pipe ?? null,
    arrayBuffer: async () => encoder.encode(text).buffer,
  };
}
