/** Each way to make `value` simpler by one step: a part less, an option unset, a delay of 0. */
function* simpler(value, key) {
  if (Array.isArray(value) && key !== 'cells') {
    if (value.length > 3) yield value.slice(0, value.length >> 1);
    for (let i = value.length; i-- > 0 && value.length > Number(key === 'devices');) {
      yield value.toSpliced(i, 1);
    }
    for (const [i, item] of value.entries())
      for (const less of simpler(item)) yield value.with(i, less);
  } else if (typeof value === 'object' && !['cells', 'fields', 'values', 'held'].includes(key)) {
    for (const [name, part] of Object.entries(value)) {
      const isOptional =
        ['options', 'server'].includes(key) ||
        name === 'nested' ||
        (part === true && name !== 'isDeep');
      if (part && isOptional) yield { ...value, [name]: undefined };
      else if (name === 'end' && part !== 'answer') yield { ...value, end: 'answer' };
      else for (const less of simpler(part, name)) yield { ...value, [name]: less };
    }
  } else if (typeof value === 'number' && value) yield 0;
}

/** A history that still `fails`, and that no one step makes simpler. */
export async function shrink(history, fails) {
  let simplest = history;
  // After a step that works the round goes on from there, as the earlier steps have just been tried.
  for (let steps = [...simpler(history)], i = 0; i < steps.length;) {
    if (await fails(steps[i])) steps = [...simpler((simplest = steps[i]))];
    else i++;
  }
  return simplest === history ? history : shrink(simplest, fails);
}
