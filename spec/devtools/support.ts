import { createViewModel } from 'intent-sync';
import { inspect } from 'intent-sync/devtools';

/** A console that keeps its lines. */
export function fakeConsole() {
  const lines: string[] = [];
  const warnings: string[] = [];
  return { lines, warnings, log: (it) => lines.push(it), warn: (it) => warnings.push(it) };
}

const opened = [];
afterEach(() => {
  for (const viewModel of opened.splice(0)) {
    viewModel.dispose();
    viewModel.clear();
  }
});

/** A view-model that ends with the test. */
export function open(options) {
  const viewModel = createViewModel(options);
  opened.push(viewModel);
  return viewModel as never as Record<string, CallableFunction> & typeof viewModel;
}

/** Inspects a view-model from before its start. */
export function inspected(options) {
  const output = fakeConsole();
  const vm = open({ ...options, autoStart: false });
  const subscription = inspect(vm, { console: output });
  vm.start();
  return { vm, subscription, ...output };
}

/** A `fetch` that answers each request with what `answer` gives for its method. */
export const fetching =
  (answer) =>
  async (_, { method }) => {
    const [status, body] = answer(method);
    return Response.json(body, { status });
  };

export const settled = () => new Promise((resolve) => setTimeout(resolve, 20));
