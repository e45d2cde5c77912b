/** Not `join`, which copies every character. `+` only links the texts until someone reads them. */
const append = (list: string, text: string): string =>
  list && text ? list + ',' + text : list || text;

interface Member<T> {
  readonly name: string;
  readonly index: number;
  item: T;
}

/**
 * The text of a JSON object whose members change one by one. Each write needs the whole text, so it
 * is kept as a tree, and a change makes anew only the texts between its member and the top.
 */
export class JsonMap<T> {
  readonly #byKey = new Map<string, Member<T>>();
  readonly #members: Member<T>[] = [];
  /** The text of each member, then of each two, each four, up to that of all. None if out of date. */
  readonly #levels: (string | undefined)[][] = [[]];

  /** @param toJson Gives `undefined` for an item that is to be left out. */
  constructor(private readonly toJson: (item: T) => string | undefined) {}

  set(key: string, item: T): void {
    const member = this.#byKey.get(key) ?? this.#add(key, item);
    member.item = item;
    let { index } = member;
    for (const texts of this.#levels) {
      // Above a text that is out of date, all are.
      if (texts[index] === undefined) break;
      texts[index] = undefined;
      index >>= 1;
    }
  }

  #add(key: string, item: T): Member<T> {
    const member = { name: `${JSON.stringify(key)}:`, index: this.#members.length, item };
    if (member.index >> (this.#levels.length - 1)) this.#levels.push([]);
    this.#members.push(member);
    this.#byKey.set(key, member);
    return member;
  }

  #printMember(member: Member<T> | undefined): string {
    const json = member && this.toJson(member.item);
    return json ? member.name + json : '';
  }

  #textAt(level: number, index: number): string {
    return ((this.#levels[level] as (string | undefined)[])[index] ??= level
      ? append(this.#textAt(level - 1, 2 * index), this.#textAt(level - 1, 2 * index + 1))
      : this.#printMember(this.#members[index]));
  }

  print(): string {
    return `{${this.#textAt(this.#levels.length - 1, 0)}}`;
  }
}
