// Times the page in each browser, against the native program on the same file.
// usage: node tests/bench/page.mjs
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";

import { launch, pageFile, program, root, run, scratch, write } from "../page/support.mjs";

const runs = 5;
const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];
async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

const ballots = write(
  "ballots.csv",
  execFileSync(join(root, "build/tests/bench_make_csv"), ["1000000"], { maxBuffer: 1e9 }),
);
run(program, ["keygen", "--out", "key"]);
console.log(`The page is ${(fs.statSync(pageFile).size / 1e6).toFixed(1)} MB.`);
console.log(
  "| Browser | Ready | Reading a million ballots | Counting and signing them | Native | Ratio |\n|---|--:|--:|--:|--:|--:|",
);
for (const name of ["chromium", "firefox"]) {
  const browser = await launch(name);
  const times = { ready: [], read: [], count: [], native: [] };
  for (let i = 0; i < runs; i++) {
    const tab = await browser.open();
    times.ready.push((await tab.page.evaluate(() => performance.now())) / 1000);
    times.read.push(
      await seconds(async () => {
        await tab.give([ballots, join(scratch, "key")]);
        await tab.sees("1,000,000 read");
      }),
    );
    const button = await tab.control("Count and sign");
    // Timed inside the page, so that the driver takes no processor from it.
    times.count.push(
      await button.evaluate(
        (one) =>
          new Promise((resolve) => {
            const start = performance.now();
            new MutationObserver(
              () => document.querySelector("iframe") && resolve((performance.now() - start) / 1000),
            ).observe(document.querySelector("#screen"), { childList: true });
            one.click();
          }),
      ),
    );
    await tab.close();
    times.native.push(
      await seconds(() =>
        run(program, ["tally", ballots, "--key", "key", "--out", `${name}-${i}.zip`]),
      ),
    );
  }
  await browser.close();
  const [ready, read, count, native] = Object.values(times).map(median);
  console.log(
    `| ${name} | ${[ready, read, count, native].map((time) => `${time.toFixed(2)} s`).join(" | ")} | ${(count / native).toFixed(1)} |`,
  );
}
