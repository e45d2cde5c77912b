import { CELLS, each, toCells, toDocument } from './cells.js';

const codec = {
  encode: ({ a, b }) => ({ pair: `${a},${b}` }),
  decode({ pair }) {
    const [a, b] = pair.split(',').map(Number);
    return { a, b };
  },
};

/**
 * The truth. Every write, a client's own too, is announced to every listener.
 *
 * Its `protocol` has:
 * - `cells`, and `isDeep` if the clients use `deep`;
 * - `sends`: a remote's, or `codec` for one value that is derived from the cells;
 * - `replies`: `values`, `revisions` (values with a number) or `receipts`;
 * - `pushes`: `none`, `stream`, or `connected` for a stream with `connected$`;
 * - `ifMatch`: it refuses a write of untouched cells that is based on an old version;
 * - `normalises`: it stores 1 when it is given 2.
 */
export class Server {
  listeners = new Set();

  constructor(protocol, held = {}) {
    this.protocol = protocol;
    const values = each(protocol.cells, (cell) => (cell in held ? held : DEFAULTS)[cell]);
    this.snapshot = { values, version: 0 };
  }

  /** What a view-model needs to be told to talk to this server. */
  get options() {
    const { sends, replies } = this.protocol;
    return {
      codec: sends === 'codec' ? codec : undefined,
      revision: replies === 'revisions' ? (wire) => wire.revision : undefined,
    };
  }

  toWire({ values, version }) {
    const { sends, replies } = this.protocol;
    const wire = sends === 'codec' ? codec.encode(values) : toDocument(values);
    return replies === 'revisions' ? { ...wire, revision: version } : wire;
  }

  /** Every cell that an upload overwrites, whether or not the user touched it. */
  writtenBy(upload) {
    const { sends, cells } = this.protocol;
    if (sends === 'codec') return codec.decode(upload.value);
    if (sends === 'document') return toCells(upload.value, cells);
    const { changes } = upload;
    const isWritten = (cell) => {
      const { kind, top, key } = CELLS[cell];
      const isMerged = sends === 'leaves' && key && kind !== 'member';
      return top in changes && (!isMerged || key in changes[top]);
    };
    return toCells(changes, cells.filter(isWritten));
  }

  write(written) {
    const values = { ...this.snapshot.values, ...written };
    if (this.protocol.normalises)
      for (const cell in written) if (values[cell] === 2) values[cell] = 1;
    this.snapshot = { values, version: this.snapshot.version + 1 };
    for (const listener of this.listeners) listener(this.snapshot);
    return this.snapshot;
  }
}

const DEFAULTS = each(Object.keys(CELLS), (cell) => CELLS[cell].initial);
