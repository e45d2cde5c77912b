// Loads entries, and prints what they export and which globals of a page or clock they read.
//
//   node load-entries.cjs import|require <entry>...
const WATCHED = [
  ...['window', 'document', 'navigator', 'location', 'localStorage', 'BroadcastChannel', 'fetch'],
  ...['customElements', 'HTMLElement', 'CSSStyleSheet', 'addEventListener'],
  ...['setTimeout', 'setInterval', 'setImmediate', 'requestAnimationFrame', 'queueMicrotask'],
];

async function report(way, ...entries) {
  const touched = [];
  const exported = {};
  let loading;
  for (const name of WATCHED) {
    const value = globalThis[name];
    Object.defineProperty(globalThis, name, {
      get() {
        touched.push(`${loading} reads ${name}`);
        return value;
      },
    });
  }
  for (loading of entries) {
    const entry = way === 'import' ? await import(loading) : module.require(loading);
    exported[loading] = Object.keys(entry).sort();
  }
  // An entry that did start a timer must not keep the check waiting.
  process.stdout.write(JSON.stringify({ touched, exported }), () => process.exit());
}

report(...process.argv.slice(2));
