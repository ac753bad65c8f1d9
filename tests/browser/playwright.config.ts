import { execSync } from "node:child_process";
import { defineConfig } from "@playwright/test";

const chromium: string =
  process.env.CHROMIUM ?? execSync("command -v chromium", { encoding: "utf8" }).trim();

export default defineConfig({
  reporter: "list",
  outputDir: "../../target/browser-tests",
  timeout: 120_000,
  fullyParallel: true,
  workers: 2,
  use: {
    viewport: { width: 390, height: 800 },
    launchOptions: { executablePath: chromium, args: ["--disable-gpu", "--disable-quic"] },
  },
});
