import { Observable, Subject, distinct, filter, merge, mergeMap } from 'rxjs';
import { awaitsDefinition, definitionOf, isControl, isInput } from './elements.js';
import { mutations } from './observe.js';

const CHANGES = { childList: true, subtree: true, attributeFilter: ['name', 'type', 'form'] };

/** A control named `elements` or `contains` hides the form's own member of that name. */
export const listedIn = (form: HTMLFormElement): Element[] => [
  ...Reflect.get(HTMLFormElement.prototype, 'elements', form),
];

function namedElementsOf(form: HTMLFormElement): Element[] {
  // Custom elements that are not form-associated are missing from `elements`.
  const inside = [...form.querySelectorAll('[name]:not([form])')];
  return [...new Set([...listedIn(form), ...inside])].filter((element) =>
    element.getAttribute('name'),
  );
}

function groupByName(controls: Element[]): Map<string, Element[]> {
  const groups = new Map<string, Element[]>();
  for (const control of controls) {
    const name = control.getAttribute('name') ?? '';
    const group = groups.get(name) ?? [];
    groups.set(name, group);
    group.push(control);
  }
  // Server frameworks pair a checkbox with a hidden input, to post something when it is off.
  for (const [name, group] of groups) {
    const visible = group.filter((control) => !isInput(control, 'hidden'));
    if (visible.length) groups.set(name, visible);
  }
  return groups;
}

const holdsOutsider = (node: Node): boolean =>
  node.nodeType === Node.ELEMENT_NODE &&
  ((node as Element).hasAttribute('form') || !!(node as Element).querySelector('[form]'));

/** Spares a large form a new search whenever a clock ticks elsewhere on the page. */
function mayConcern(form: HTMLFormElement, record: MutationRecord): boolean {
  if (record.type === 'attributes') return true;
  const nodes = [...record.addedNodes, ...record.removedNodes];
  return Node.prototype.contains.call(form, record.target)
    ? nodes.some(({ nodeType }) => nodeType === Node.ELEMENT_NODE)
    : nodes.some(holdsOutsider);
}

/** A form's controls by name: on subscribing, and again whenever they may have changed. */
export const controlsOf = (form: HTMLFormElement): Observable<Map<string, Element[]>> =>
  new Observable((subscriber) => {
    const undefined$ = new Subject<Element>();
    const defined$ = undefined$.pipe(
      distinct(({ localName }) => localName),
      mergeMap(definitionOf),
    );
    // The root too, because a `form` attribute lets a control stand anywhere.
    const changed$ = mutations([form, form.getRootNode()], CHANGES).pipe(
      filter((records) => records.some((record) => mayConcern(form, record))),
    );

    function search(): void {
      const elements = namedElementsOf(form);
      elements.filter(awaitsDefinition).forEach((element) => undefined$.next(element));
      subscriber.next(groupByName(elements.filter((it) => isControl(it) && !awaitsDefinition(it))));
    }

    subscriber.add(merge(defined$, changed$).subscribe(search));
    search();
  });
