import { chromiumOptions } from './test.js';

/** Unpacks the browser once, so that two workers do not race to write the same file. */
export default async function unpackChromium() {
  await chromiumOptions();
}
