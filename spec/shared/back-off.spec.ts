import { backOff } from '../../src/shared/back-off';

afterEach(() => jest.restoreAllMocks());

it.each([
  [0, [1000, 2000, 4000, 8000, 15_000, 15_000]],
  [1 - Number.EPSILON, [2000, 4000, 8000, 16_000, 30_000, 30_000]],
])('backOff doubles within 1 to 30 s when the dice say %d', (dice, delays) => {
  jest.spyOn(Math, 'random').mockReturnValue(dice);
  expect([1, 2, 3, 4, 5, 5000].map((attempt) => backOff(attempt))).toEqual(delays);
});
