import { defineConfig } from "@playwright/test";
import journeys from "../../playwright.config";

export default defineConfig(journeys, {
  testDir: ".",
  testIgnore: [],
  workers: 1,
  use: { viewport: { width: 1180, height: 760 } },
});
