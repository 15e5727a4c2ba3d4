// Opens the built page from disk in a real browser, and works it by its visible words.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const program = process.env.STABLEVOTE ?? join(root, "build/stablevote");
export const pageFile = join(root, "build/stablevote.html");
const tool = createRequire(join(root, "page/"));
const axeSource = fs.readFileSync(tool.resolve("axe-core/axe.min.js"), "utf8");

export const scratch = fs.mkdtempSync(join(tmpdir(), "stablevote-page-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

export function write(name, content) {
  const path = join(scratch, name);
  fs.mkdirSync(join(path, ".."), { recursive: true });
  fs.writeFileSync(path, content);
  return path;
}

/** Runs a program, requires its exit code, and gives what it printed. */
export function run(command, words, code = 0) {
  const done = spawnSync(command, words, { encoding: "utf8", cwd: scratch });
  assert.equal(done.status, code, done.stdout + done.stderr);
  return done.stdout;
}
export const answer = (words, code) => JSON.parse(run(program, [...words, "--json"], code));

const onPath = (name) =>
  execFileSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).trim();

export async function launch(name) {
  const downloads = fs.mkdtempSync(join(scratch, `${name}-`));
  const settings =
    name === "firefox"
      ? {
          browser: "firefox",
          executablePath: onPath("firefox-esr || command -v firefox"),
          extraPrefsFirefox: {
            "browser.download.folderList": 2,
            "browser.download.dir": downloads,
            // Its panel of downloads would take the keyboard away from the page.
            "browser.download.alwaysOpenPanel": false,
            "browser.download.panel.shown": true,
          },
        }
      : {
          executablePath: onPath("chromium"),
          args: [
            "--disable-gpu",
            "--disable-quic",
            "--disable-component-update",
            ...(process.getuid() === 0 ? ["--no-sandbox"] : []),
          ],
          downloadBehavior: { policy: "allow", downloadPath: downloads },
        };
  const browser = await tool("puppeteer-core").launch(settings);
  return { close: () => browser.close(), open: () => Tab.open(browser, downloads, name) };
}

class Tab {
  static async open(browser, downloads, name) {
    const tab = Object.assign(new Tab(), { downloads, name, requests: [], faults: [] });
    const page = (tab.page = await browser.newPage());
    page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 60_000));
    page.on("request", (request) => tab.requests.push(request.url()));
    page.on("pageerror", (error) => tab.faults.push(error.message));
    page.on("dialog", (dialog) => dialog.accept());
    await page.setViewport({ width: 1100, height: 800 });
    await page.goto(pathToFileURL(pageFile).href);
    await tab.sees("(commit ");
    return tab;
  }

  /** Nothing was fetched, stored or thrown on the way. */
  async close() {
    const own = /^(blob:|data:|about:srcdoc|file:.*stablevote\.html$)/;
    assert.deepEqual(
      this.requests.filter((url) => !own.test(url)),
      [],
    );
    assert.deepEqual(this.faults, []);
    assert.deepEqual(
      await this.page.evaluate(async () => [
        localStorage.length,
        sessionStorage.length,
        document.cookie,
        await indexedDB.databases(),
      ]),
      [0, 0, "", []],
    );
    await this.page.close();
  }

  text() {
    return this.page.evaluate(() => document.body.innerText);
  }

  async idle() {
    await this.page.waitForFunction(() => !document.body.hasAttribute("aria-busy"), {
      polling: 20,
    });
  }

  async sees(words) {
    try {
      await this.page.waitForFunction(
        (some) => document.body.innerText.includes(some),
        { polling: 20 },
        words,
      );
    } catch {
      assert.fail(`The page never said "${words}". It says:\n${await this.text()}`);
    }
    await this.idle();
  }

  /** The first visible button, fold or labelled control whose words start so. */
  async control(words) {
    const find = (start) => {
      const all = [...document.querySelectorAll("button, summary, label")];
      const found = all.find(
        (one) => one.checkVisibility() && one.textContent.trim().startsWith(start),
      );
      return found?.control ?? found;
    };
    try {
      return await this.page.waitForFunction(find, { polling: 20 }, words);
    } catch {
      assert.fail(`The page has no "${words}". It says:\n${await this.text()}`);
    }
  }

  /** By the keyboard, as everything must be possible. */
  async press(words) {
    const control = await this.control(words);
    await control.focus();
    assert.ok(
      await control.evaluate((one) => one === document.activeElement && one.tabIndex >= 0),
      words,
    );
    await this.page.keyboard.press(
      (await control.evaluate((one) => one.tagName)) === "INPUT" ? " " : "Enter",
    );
    await this.idle();
  }

  async type(words, text) {
    const control = await this.control(words);
    await control.evaluate((one) => {
      one.focus();
      one.select();
    });
    await this.page.keyboard.press("Backspace");
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Tab");
    await this.idle();
  }

  async choose(words, option) {
    const list = await this.control(words);
    await list.select(
      await list.evaluate(
        (one, start) => [...one.options].find(({ text }) => text.startsWith(start)).value,
        option,
      ),
    );
    await this.idle();
  }

  async give(paths, words) {
    const input = words ? await this.control(words) : await this.page.$("input[type=file]");
    await input.uploadFile(...paths);
  }

  /** Presses a button, and gives the path of the file that it saves. */
  async save(words) {
    const before = new Set(fs.readdirSync(this.downloads));
    await this.press(words);
    for (let waited = 0; waited < 1200; waited++, await pause(50)) {
      const added = fs.readdirSync(this.downloads).filter((name) => !before.has(name));
      if (added.length !== 1 || /^\.|\.(part|crdownload)$/.test(added[0])) continue;
      const path = join(this.downloads, added[0]);
      if (fs.statSync(path, { throwIfNoEntry: false })?.size > 0) return path;
    }
    assert.fail(`"${words}" saved nothing. The page says:\n${await this.text()}`);
  }

  /** Holds a screen to axe-core and to a phone's width. With SCREENSHOTS set to a folder, pictures it. */
  async looksRight(screen) {
    for (const width of [360, 1100]) {
      await this.page.setViewport({ width, height: 800 });
      assert.ok(
        await this.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
        `${screen} is too wide`,
      );
      if (this.name !== "chromium") continue;
      await this.page.evaluate(axeSource);
      const { violations } = await this.page.evaluate(() => globalThis.axe.run({ iframes: false }));
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${screen}: ${id}: ${nodes[0].html}`),
        [],
      );
      const folder = process.env.SCREENSHOTS;
      if (folder)
        await this.page.screenshot({
          path: join(folder, `${screen}-${width}.png`),
          fullPage: true,
        });
    }
  }
}
