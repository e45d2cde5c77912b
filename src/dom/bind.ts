import { NEVER, Subscription, delay, filter, from, fromEvent, type Observable } from 'rxjs';
import type { Binding } from '../binding/types.js';
import { awaitsDefinition, definitionOf, isControl, isInput } from './elements.js';
import { link } from './link.js';
import { assertBinding } from './status.js';

/** The radios that the browser treats as one group with this one. */
function radioGroupOf(radio: HTMLInputElement): Element[] {
  const inputs = (radio.getRootNode() as ParentNode).querySelectorAll('input');
  const others = [...inputs].filter(
    ({ type, name, form }) =>
      type === 'radio' && name && name === radio.name && form === radio.form,
  );
  return others.length ? others : [radio];
}

function elementsOf(target: Element | ArrayLike<Node> | null): Element[] {
  if (!target || typeof target !== 'object') return [];
  if (!('localName' in target)) return Array.from(target) as Element[];
  if (isInput(target, 'radio')) return radioGroupOf(target as HTMLInputElement);
  if (isControl(target) || awaitsDefinition(target)) return [target];
  const inputs = [...target.querySelectorAll('input')].filter((input) =>
    isInput(input, 'radio', 'checkbox'),
  );
  return new Set(inputs.map(({ name }) => name)).size === 1 ? inputs : [];
}

function assertControls(elements: Element[]): void {
  if (!elements.length || !elements.every((each) => isControl(each) || awaitsDefinition(each))) {
    throw new TypeError(
      'bind() needs an input, select or textarea, a custom element with `checked` or `value`, ' +
        'or one group of radios or checkboxes',
    );
  }
}

/** A form puts its defaults back after the `reset` event, and tells the controls nothing. */
function afterReset(element: Element | undefined): Observable<unknown> {
  const form = (element as HTMLInputElement | undefined)?.form;
  if (!form) return NEVER;
  return fromEvent(form, 'reset').pipe(
    delay(0),
    filter((event) => !event.defaultPrevented),
  );
}

/**
 * Makes a control show `binding`, and turns the user's actions on it into `binding.set()`. For a
 * group of radios or checkboxes, pass a list of them or an element around them; one radio stands
 * for its group too. Unsubscribe to let go.
 *
 * @throws TypeError if `element` is no control, or `binding` no binding.
 */
export function bind<T>(element: Element | ArrayLike<Node>, binding: Binding<T>): Subscription {
  const elements = elementsOf(element);
  assertControls(elements);
  assertBinding(binding, 'The second argument of bind()');
  const connect = (): Subscription => link(elements, binding, afterReset(elements[0]));

  // Until its class is known, there is no telling whether an element has `checked` or `value`.
  const waiting = elements.filter(awaitsDefinition);
  if (!waiting.length) return connect();
  const subscription = new Subscription();
  subscription.add(
    from(Promise.all(waiting.map(definitionOf))).subscribe(() => {
      for (const each of waiting) customElements.upgrade(each);
      assertControls(elements);
      subscription.add(connect());
    }),
  );
  return subscription;
}
