import { copy, type Fields } from '../../shared/json.js';
import { isPromiseLike } from '../../shared/promise-like.js';
import type { Rules } from '../rules.js';
import { messageOf } from '../sync-error.js';
import { become, duePart, type Batch, type Document, type FieldError } from './document.js';
import { firstStatus, mapEdits, setFieldErrors } from './edits.js';
import { concerns, runSchema, toIssue, type Issue } from './issues.js';
import type { Change } from './table.js';

/** A `validate` that throws has approved of nothing, so that is an issue with every edit. */
function issuesOf(
  validate: NonNullable<Rules['validate']>,
  { confirmed, unsaved }: Document,
  { shape }: Rules,
): Issue[] {
  const values = copy(shape.document([confirmed, unsaved])) as Fields;
  try {
    // An ArkType schema is a function too, so this test comes first.
    if ('~standard' in validate) return runSchema(validate, values).issues?.map(toIssue) ?? [];
    const messages = validate(values);
    if (isPromiseLike(messages)) throw new TypeError('it must be synchronous');
    return Object.entries((messages ?? {}) as Record<string, string | undefined>).flatMap(
      ([name, message]) => (message ? { path: name ? name.split('.') : [], message } : []),
    );
  } catch (cause) {
    return [{ path: [], message: `validate failed: ${messageOf(cause)}` }];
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
  // A field's own issue says more than one with its group or with the whole.
  const issues = issuesOf(rules.validate, document, rules).sort(
    (a, b) => b.path.length - a.path.length,
  );
  const fieldErrors: Change<FieldError>[] = [];
  const checked = mapEdits(document, (edit, key) => {
    if (edit.is === 'foreign' || edit.is === 'refused') return edit;
    if (edit.intent === inFlight?.get(key)?.intent) return edit;
    const issue = issues.find((issue) => concerns(issue, key, rules));
    const submitted = edit.is === 'due' ? undefined : duePart(edit);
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
