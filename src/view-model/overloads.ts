// When several overloads refuse a call, the compiler says only "No overload matches". So each one
// sees what was written, and all but one stand aside. `K` is the options' names, `F` is `fields`,
// and `S` is `onReject` or `upload`. A call with explicit type arguments shows them nothing.
import type { FieldOptions, Options, Path } from './types.js';

/** Has the three inferred from a branch that is never taken, and so adds nothing to a type. */
export type Seeing<K extends string, F, S> = [K] extends [unknown]
  ? unknown
  : Record<K, unknown> & { fields?: F; onReject?: S; upload?: S };

/** `Name`, if `S` is `string` rather than one of a few words. */
type IfWide<S, Name> = unknown extends S ? never : string extends S ? Name : never;
/** Each `onReject` in `fields` that is such a `string`. */
type WideIn<F, P = keyof F> = P extends keyof F & string
  ? IfWide<F[P] extends { onReject: infer S } ? S : never, `fields.${P}.onReject`>
  : never;

/** The mistakes for which the compiler's own first line would name no option. */
type Complaint<V, K, F, S> =
  | `${IfWide<S, K & ('onReject' | 'upload')> | WideIn<F>} is any string: write 'as const' after it`
  | ([keyof F & Path<V>] extends [never] ? `fields: initial has no ${keyof F & string}` : never);

/** Compared inside an object, so that it is decided even where `V` is a type parameter. */
type IfSound<V, K, F, S, Then, Else> = { is: [K, keyof F, F[keyof F], S] } extends {
  is: [
    keyof Options | 'injector',
    Path<NoInfer<V>>,
    FieldOptions | undefined,
    Options['onReject' | 'upload'],
  ];
}
  ? Then
  : Else;

/** A sentence that says what is wrong, or `never`. */
export type Mistake<V, K, F, S> = IfSound<V, K, F, S, never, Complaint<V, K, F, S>>;

/** It refuses no more than `T` does, and when it does, the compiler prints `Why` first. */
export type Explained<Why, T> = T | Why;

/** Further parameters, for an overload that needs `Option`. One that wants too many is left out. */
export type OnlyWith<Option, K> = [K] extends [never] ? [] : Option extends K ? [] : [never];

/** The last overload takes options of every kind, and leaves only a mistake to one of the others. */
export type Otherwise<V, K, F, S, Kind = K & ('shape' | 'codec')> = [Kind] extends [never]
  ? []
  : 'shape' | 'codec' extends K
    ? []
    : IfSound<V, K, F, S, [], [never]>;
