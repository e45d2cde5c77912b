// Each number that a user enters is new, so a judge can tell from a request whose choice it holds.
// Its last digit says what the server does with it.

export const DIGITS = { plain: 0, invalid: 1, clamped: 2, ignored: 3, fatal: 5 };

export const is = (kind, value) => typeof value === 'number' && value % 10 === DIGITS[kind];

/** What the server stores in place of a `clamped` value. No user enters a number that ends in 9. */
export const clamp = (value) => value + 7;
