import { Subject } from 'rxjs';
import type { ToggleStyle } from './types.js';

const ROLES: unknown[] = [undefined, 'switch', 'checkbox', 'button'];

export const styles = new Map<string, ToggleStyle>();

/** The name of each style as it is defined, for the toggles that already ask for it. */
export const styleDefined$ = /* @__PURE__ */ new Subject<string>();

/**
 * Adds the variant `name`, or replaces it. A bare function is taken as the style's `makeBody`.
 *
 * @throws TypeError if the name is empty, or the style is not of the documented form.
 */
export function defineToggleStyle(
  name: string,
  style: ToggleStyle | ToggleStyle['makeBody'],
): void {
  const full = typeof style === 'function' ? { makeBody: style } : style;
  const { makeBody, css = '', role } = Object(full) as Record<string, unknown>;
  if (typeof name !== 'string' || !name) throw new TypeError('A toggle style needs a name');
  const fault = (text: string): TypeError => new TypeError(`The toggle style "${name}" ${text}`);
  if (typeof makeBody !== 'function') throw fault('must be a function, or have makeBody()');
  if (typeof css !== 'string') throw fault('must give its css as a string');
  if (!ROLES.includes(role)) throw fault('must have the role switch, checkbox or button');
  styles.set(name, full);
  styleDefined$.next(name);
}
