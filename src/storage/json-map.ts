const MEMBERS_IN_A_CHUNK = 32;

// In both, `text` is missing when something has changed since it was printed.
interface Chunk<T> {
  readonly members: Member<T>[];
  text: string | undefined;
}

interface Member<T> {
  readonly chunk: Chunk<T>;
  readonly name: string;
  item: T;
  text: string | undefined;
}

/** Not `join`, which copies every character. `+` only links the texts until someone reads them. */
const append = (list: string, text: string): string =>
  list && text ? list + ',' + text : list || text;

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
      this.#chunks.push({ members: [], text: undefined });
    const chunk = this.#chunks.at(-1) as Chunk<T>;
    const member = { chunk, name: `${JSON.stringify(key)}:`, item, text: undefined };
    chunk.members.push(member);
    this.#members.set(key, member);
    return member;
  }

  #printChunk({ members }: Chunk<T>): string {
    let list = '';
    for (const member of members) {
      if (member.text === undefined) {
        const json = this.toJson(member.item);
        member.text = json ? member.name + json : '';
      }
      list = append(list, member.text);
    }
    return list;
  }

  print(): string {
    if (this.#text) return this.#text;
    let list = '';
    for (const chunk of this.#chunks) list = append(list, (chunk.text ??= this.#printChunk(chunk)));
    return (this.#text = `{${list}}`);
  }
}
