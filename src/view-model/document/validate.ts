import { attempt } from '../../outcome/loose.js';
import { copy, isRecord, mapFields, own, type Fields } from '../../shared/json.js';
import { isPromiseLike } from '../../shared/promise-like.js';
import { mapLayer, type Layers } from '../ports/shape.js';
import type { Rules } from '../rules.js';
import { messageOf } from '../sync-error.js';
import {
  become,
  submittedOf,
  type Batch,
  type Confirmed,
  type Document,
  type FieldError,
} from './document.js';
import { firstStatus, mapEdits, setFieldErrors } from './edits.js';
import { fieldFinder, runSchema, toIssue, type Issue } from './issues.js';
import type { Change } from './table.js';

/** `value`, with the default in place of each `null` that the app's types do not expect. */
const withoutNulls = (value: unknown, fallback: unknown): unknown =>
  isRecord(value) && isRecord(fallback)
    ? mapFields(value, (item, key) => withoutNulls(item, own(fallback, key)))
    : (value ?? fallback ?? value);

function run(validate: NonNullable<Rules['validate']>, layers: Layers, { shape }: Rules): Issue[] {
  const values = copy(shape.document(layers)) as Fields;
  // An ArkType schema is a function too, so this test comes first.
  if ('~standard' in validate) return runSchema(validate, values).issues?.map(toIssue) ?? [];
  const messages = validate(values);
  if (isPromiseLike(messages)) throw new TypeError('it must be synchronous');
  return Object.entries((messages ?? {}) as Record<string, string | undefined>).flatMap(
    ([name, message]) => (message ? { path: name ? name.split('.') : [], message } : []),
  );
}

/**
 * A `validate` that throws has approved of nothing, so that is an issue with every edit. But a
 * `null` of the server's is not the user's fault, so it first gets another try without those.
 */
function issuesOf(
  validate: NonNullable<Rules['validate']>,
  { confirmed, unsaved }: Document,
  rules: Rules,
): Issue[] {
  try {
    return run(validate, [confirmed, unsaved], rules);
  } catch (cause) {
    const filled = mapLayer<Confirmed>(confirmed, ({ value }, key) =>
      withoutNulls(value, rules.shape.valueAt(key, [])),
    );
    const failed = { path: [], message: `validate failed: ${messageOf(cause)}` };
    return attempt(() => run(validate, [filled, unsaved], rules)) ?? [failed];
  }
}

/**
 * Holds the edits that `validate` objects to.
 *
 * @param mayRelease Whether an edit that is held, and now has no issue, goes on.
 */
export function validateEdits(
  document: Document,
  inFlight: Batch | undefined,
  mayRelease: boolean,
  rules: Rules,
): Document {
  if (!rules.validate || !document.unsaved.size) return document;
  const fieldsOf = fieldFinder([...document.unsaved.toMap().keys()], rules);
  const issues = new Map<string, Issue>();
  for (const issue of issuesOf(rules.validate, document, rules)) {
    for (const key of fieldsOf(issue)) {
      // A field's own issue says more than one with its group or with the whole.
      if (issue.path.length > (issues.get(key)?.path.length ?? -1)) issues.set(key, issue);
    }
  }
  const fieldErrors: Change<FieldError>[] = [];
  const checked = mapEdits(document, (edit, key) => {
    if (edit.is === 'foreign' || edit.is === 'refused') return edit;
    if (edit.intent === inFlight?.get(key)?.intent) return edit;
    const issue = issues.get(key);
    const submitted = submittedOf(edit);
    if (issue) {
      fieldErrors.push([key, { message: issue.message }]);
      return edit.is === 'invalid' ? edit : become(edit, { is: 'invalid', submitted });
    }
    if (edit.is !== 'invalid' || !mayRelease) return edit;
    fieldErrors.push([key, undefined]);
    return become(edit, firstStatus(key, submitted, rules));
  });
  return setFieldErrors(checked, fieldErrors, rules);
}
