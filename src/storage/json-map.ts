const MEMBERS_IN_A_CHUNK = 32;

interface Part {
  /** Missing when something has changed since it was printed. */
  text: string | undefined;
  /** The same, as it follows another part. */
  afterComma: string;
}

interface Chunk<T> extends Part {
  readonly members: Member<T>[];
}

interface Member<T> extends Part {
  readonly chunk: Chunk<T>;
  readonly name: string;
  item: T;
}

/** Not `join`, which copies every character. `+` only links the texts until someone reads them. */
function listOf<P extends Part>(parts: readonly P[], print: (part: P) => string): string {
  let list = '';
  for (const part of parts) {
    if (part.text === undefined) {
      part.text = print(part);
      part.afterComma = part.text && `,${part.text}`;
    }
    list = list ? list + part.afterComma : part.text;
  }
  return list;
}

/**
 * The text of a JSON object whose members change one by one. Each write needs the whole text, so
 * it is kept in chunks, and only those with a change are put together again.
 */
export class JsonMap<T> {
  readonly #members = new Map<string, Member<T>>();
  readonly #chunks: Chunk<T>[] = [];
  #text: string | undefined;

  /** @param toJson Gives `undefined` for an item that is to be left out. */
  constructor(private readonly toJson: (item: T) => string | undefined) {}

  set(key: string, item: T): void {
    const member = this.#members.get(key) ?? this.#add(key, item);
    member.item = item;
    member.text = member.chunk.text = this.#text = undefined;
  }

  #add(key: string, item: T): Member<T> {
    if (this.#members.size % MEMBERS_IN_A_CHUNK === 0)
      this.#chunks.push({ members: [], text: undefined, afterComma: '' });
    const chunk = this.#chunks.at(-1) as Chunk<T>;
    const member = {
      chunk,
      name: `${JSON.stringify(key)}:`,
      item,
      text: undefined,
      afterComma: '',
    };
    chunk.members.push(member);
    this.#members.set(key, member);
    return member;
  }

  #printMember({ name, item }: Member<T>): string {
    const json = this.toJson(item);
    return json ? name + json : '';
  }

  print(): string {
    if (this.#text) return this.#text;
    const printChunk = ({ members }: Chunk<T>): string =>
      listOf(members, (member) => this.#printMember(member));
    return (this.#text = `{${listOf(this.#chunks, printChunk)}}`);
  }
}
