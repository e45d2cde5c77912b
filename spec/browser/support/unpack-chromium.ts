import { chromiumOptions } from './browsers.js';

/** Unpacks the packaged browser, if it is the one in use, before two workers can race to do so. */
export default async function unpackChromium() {
  await chromiumOptions();
}
