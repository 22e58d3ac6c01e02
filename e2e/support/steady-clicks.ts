import type { BrowserContext } from "@playwright/test";

/**
 * Names arrive after a page is drawn, and can move a button between press and release, which loses the click.
 * A person would see that and click again. Here the pressed control keeps the pointer instead.
 */
export async function steadyClicks(context: BrowserContext): Promise<void> {
  await context.addInitScript(() =>
    addEventListener("pointerdown", ({ target, pointerId }) =>
      target
        .closest?.("button, a, input[type=radio], input[type=checkbox], summary")
        ?.setPointerCapture(pointerId),
    ),
  );
}
