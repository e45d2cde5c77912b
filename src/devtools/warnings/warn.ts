import { oneLine } from '../text.js';

export interface Output {
  log(line: string): void;
  warn(line: string): void;
}

/** By view-model and output, so that `inspect` does not repeat what Angular has said unasked. */
const given = /* @__PURE__ */ new WeakMap<object, Map<Output, Set<string>>>();

export const lineOf = (name: string, text: string): string => oneLine(`[${name}] ${text}`);

/** Returns a function that gives each warning about `viewModel` once. */
export function warner(
  viewModel: object,
  output: Output = console,
  name = 'intent-sync',
): (warning: string) => void {
  const byOutput = given.get(viewModel) ?? new Map<Output, Set<string>>();
  const warnings = byOutput.get(output) ?? new Set();
  given.set(viewModel, byOutput.set(output, warnings));
  return (warning) => {
    if (warnings.has(warning)) return;
    warnings.add(warning);
    output.warn(lineOf(name, warning));
  };
}
