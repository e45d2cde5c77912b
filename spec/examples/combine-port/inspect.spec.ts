import { inspect } from 'intent-sync/devtools';
import { mockApi } from '../../../examples/combine-port/api.js';
import { viewModelPresenter } from '../../../examples/combine-port/view-model.js';

// The presenter keeps its view-model to itself.
const mockMade = [];
jest.mock('intent-sync', () => ({
  createViewModel(options) {
    mockMade.push(jest.requireActual('intent-sync').createViewModel(options));
    return mockMade.at(-1);
  },
}));

it("gives inspect no cause to warn of the view-model's wiring", () => {
  jest.useFakeTimers();
  const output = { log: jest.fn(), warn: jest.fn() };
  const presenter = viewModelPresenter(mockApi(() => false));
  inspect(mockMade[0], { console: output });
  presenter.start();
  presenter.toggle('first', true);
  presenter.update();
  jest.runAllTimers();
  expect(output.log).toHaveBeenCalledWith(expect.stringContaining('saved first'));
  expect(output.warn).not.toHaveBeenCalled();
});
