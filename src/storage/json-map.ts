/**
 * A map that prints itself as a JSON object. Only what was set since the last time is serialised
 * again, because every edit writes the whole record. Members are never removed.
 */
export class JsonMap<T> extends Map<string, T> {
  private readonly members = new Map<string, string>();
  private readonly unprinted = new Set<string>();
  private text = '{}';

  override set(key: string, value: T): this {
    this.unprinted.add(key);
    return super.set(key, value);
  }

  /** @throws for a value that JSON cannot hold, each time until that value is replaced. */
  print(): string {
    const { members, unprinted } = this;
    if (!unprinted.size) return this.text;
    for (const key of unprinted) {
      // Despite its type, `stringify` gives no text for a function or a symbol.
      const json = JSON.stringify(this.get(key));
      if (json) members.set(key, `${JSON.stringify(key)}:${json}`);
      else members.delete(key);
    }
    unprinted.clear();
    return (this.text = `{${[...members.values()].join()}}`);
  }
}
