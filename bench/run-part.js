// Runs the one part whose path is given. run.js starts it.
const { run } = await import(process.argv[2]);
await run();
// Not every peer can be told to stop its timers.
process.exit();
