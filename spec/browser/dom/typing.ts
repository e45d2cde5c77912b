/** Replaces a control's text with real keys. In Firefox, `fill` appends to a number input. */
export async function retype(locator, text) {
  await locator.press('ControlOrMeta+a');
  if (text) await locator.pressSequentially(text);
  else await locator.press('Backspace');
}
