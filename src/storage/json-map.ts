const MEMBERS_IN_A_CHUNK = 32;

interface Chunk {
  readonly members: string[];
  /** Missing when a member has changed. */
  text: string | undefined;
}

/**
 * The text of a JSON object whose members change one by one. Each write needs the whole text, so
 * it is kept in chunks, and only those with a change are put together again.
 */
export class JsonMap {
  private readonly places = new Map<string, { chunk: Chunk; index: number; name: string }>();
  private readonly chunks: Chunk[] = [];
  private text: string | undefined;

  /** @param json The member's value as JSON; `undefined` leaves the member out. */
  set(key: string, json: string | undefined): void {
    let place = this.places.get(key);
    if (!place) {
      const index = this.places.size % MEMBERS_IN_A_CHUNK;
      if (!index) this.chunks.push({ members: [], text: undefined });
      place = { chunk: this.chunks.at(-1) as Chunk, index, name: `${JSON.stringify(key)}:` };
      this.places.set(key, place);
    }
    place.chunk.members[place.index] = json === undefined ? '' : place.name + json;
    place.chunk.text = this.text = undefined;
  }

  print(): string {
    return (this.text ??= `{${list(this.chunks.map((chunk) => (chunk.text ??= list(chunk.members))))}}`);
  }
}

/** Not `join`, which copies every character. `+` only links the texts until someone reads them. */
function list(texts: readonly string[]): string {
  let all = '';
  for (const text of texts) if (text) all = all ? all + ',' + text : text;
  return all;
}
