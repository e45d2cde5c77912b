import type { FieldTree } from '@angular/forms/signals';
import type { Keys } from '../controls/types.js';

type Tree = FieldTree<unknown>;

/** A signal form has no field for a member that is missing or `undefined`. */
export const fieldIn = (tree: Tree | undefined, keys: Keys): Tree | undefined =>
  keys.reduce((outer, key) => {
    const inner: unknown = outer && Reflect.get(outer, key);
    return typeof inner === 'function' ? (inner as Tree) : undefined;
  }, tree);

/** `tree`, and all the fields inside it. */
export function fieldsIn(tree: Tree | undefined): Tree[] {
  if (!tree) return [];
  const value = tree().value();
  const keys = typeof value === 'object' && value ? Object.keys(value) : [];
  return [tree, ...keys.flatMap((key) => fieldsIn(fieldIn(tree, [key])))];
}

/** The field of `tree` that `element` shows. */
export const fieldOf = (tree: Tree | undefined, element: Element): Tree | undefined =>
  fieldsIn(tree).find((field) =>
    field()
      .formFieldBindings()
      .some((binding) => binding.element.contains(element)),
  );

/** Whether a control has an entry that the form's `debounce` rule has not let into the model. */
export const isHeld = (tree: Tree): boolean => !Object.is(tree().controlValue(), tree().value());

export const isLocked = (tree: Tree | undefined): boolean =>
  !!tree && (tree().disabled() || tree().hidden() || tree().readonly());
