export const FIELDS = ['a', 'b'];

/** How the document travels: as fields or as one derived value, with or without a revision. */
export function dialect({ codec, revision }) {
  const pack = ({ a, b }) => (codec ? { pair: `${a},${b}` } : { a, b });
  const unpack = ({ pair }) => {
    const [a, b] = pair.split(',').map(Number);
    return { a, b };
  };
  return {
    toWire: ({ values, version }) => ({ ...pack(values), ...(revision && { revision: version }) }),
    written: (upload) => (codec ? unpack(upload.value) : upload.changes),
    options: {
      codec: codec ? { encode: pack, decode: unpack } : undefined,
      revision: revision ? (wire) => wire.revision : undefined,
    },
  };
}

/** The truth. Every write, a client's own too, is announced to every listener. */
export class Server {
  snapshot = { values: { a: 0, b: 0 }, version: 0 };
  listeners = new Set();

  write(fields) {
    const { values, version } = this.snapshot;
    this.snapshot = { values: { ...values, ...fields }, version: version + 1 };
    for (const listener of this.listeners) listener(this.snapshot);
    return this.snapshot;
  }
}
