// Runs the one part whose path is given. run.js starts it.
const [path, beside] = process.argv.slice(2);
const { run } = await import(path);
await run({ beside });
// Not every peer can be told to stop its timers.
process.exit();
