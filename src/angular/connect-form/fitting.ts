import type { FormGroup } from '@angular/forms';

/**
 * The paths at which a form's value `F` can never be the document's `V`. Either type may be the wider
 * one: a control often allows `null`, and a `string` control may edit a union of strings.
 */
type Misfits<F, V, At extends string = ''> = [F] extends [V]
  ? never
  : [V] extends [F]
    ? never
    : [F, V] extends [readonly (infer Row)[], readonly (infer Item)[]]
      ? Misfits<NonNullable<Row>, NonNullable<Item>, At>
      : [F, V] extends [object, object]
        ? {
            [K in keyof F & keyof V & string]: Misfits<
              NonNullable<F[K]>,
              NonNullable<V[K]>,
              At extends '' ? K : `${At}.${K}`
            >;
          }[keyof F & keyof V & string]
        : At;

/** Asks nothing more of a form that fits `V`. Otherwise it puts the paths into the compiler's error. */
export type Fitting<G extends FormGroup, V, Paths = Misfits<ReturnType<G['getRawValue']>, V>> = [
  Paths,
] extends [never]
  ? unknown
  : { readonly 'has a control of the wrong type at': Paths };
