import type { KeyboardEvent } from "react";

/** Puts the cursor in a box, in the middle of what a phone's keypad leaves of the screen. */
export function goTo(box: HTMLElement | null | undefined): void {
  box?.focus({ preventScroll: true });
  box?.scrollIntoView({ block: "center" });
  if (box instanceof HTMLInputElement) box.select();
}

/** Moves to the box with the next `data-step`, and from the last one to the form's button. */
export function stepOn(from: HTMLInputElement): void {
  const stepOf = (box: HTMLElement): number => Number(box.dataset.step ?? -1);
  const boxes = [...(from.form?.querySelectorAll<HTMLElement>("[data-step]:enabled") ?? [])];
  boxes.sort((a, b) => stepOf(a) - stepOf(b));
  goTo(boxes[boxes.indexOf(from) + 1] ?? from.form?.querySelector("[type=submit]"));
}

/** For a form: Enter in a box moves on, and never saves half a round. */
export function enterMovesOn(event: KeyboardEvent): void {
  if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
  event.preventDefault();
  stepOn(event.target);
}
