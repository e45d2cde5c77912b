/** Lays out what `icon()` and `drawing()` build. */
export const ICON_CSS = `
[part~=icon] { display: grid; grid-template: 100% / 100%; place-items: center; flex: none; line-height: 1; }
[part~=on-icon], [part~=off-icon] {
  grid-area: 1 / 1;
  display: grid;
  grid-template: 100% / 100%;
  place-items: center;
  place-self: stretch;
  min-inline-size: 0;
  min-block-size: 0;
  transition: opacity var(--_motion), scale var(--_motion);
}
.on [part~=off-icon], .off [part~=on-icon] { opacity: 0; scale: .5; }
.drawing, [part~=icon] ::slotted(:is(svg, img)) {
  inline-size: 100%;
  block-size: 100%;
  object-fit: cover;
}
.drawing {
  fill: none;
  stroke: currentColor;
  stroke-width: var(--_stroke, 2);
  stroke-linecap: round;
  stroke-linejoin: round;
}`;
