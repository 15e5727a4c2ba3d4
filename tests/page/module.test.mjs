// The page's WebAssembly, outside a browser, beside the native program.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { runInNewContext } from "node:vm";

import { pageFile, program, root, run, scratch } from "./support.mjs";

const shared = join(root, "../shared");
const page = fs.readFileSync(pageFile, "utf8");
const part = (id) =>
  page.match(new RegExp(`<script id="${id}" type="text/plain">([^]*?)</script>`))[1];

/** Runs the very script and module that the page holds, with these for its random bytes. */
async function load(getRandomValues) {
  const worker = {
    self: { location: { href: "blob:" } },
    importScripts() {},
    onmessage: null,
    crypto: { getRandomValues },
    console,
    performance,
    TextDecoder,
    setTimeout,
  };
  const create = runInNewContext(`${part("worker")}\ncreateModule`, worker);
  const module = await create({ wasmBinary: Buffer.from(part("module"), "base64"), print() {} });
  module.FS.mkdir("/out");
  const ask = (request) =>
    JSON.parse(
      module.UTF8ToString(module._stablevote_reply(module.allocateUTF8(JSON.stringify(request)))),
    );
  return { FS: module.FS, ask };
}

function copyIn(FS, from, to) {
  FS.mkdirTree(to);
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    if (entry.isDirectory()) copyIn(FS, join(from, entry.name), `${to}/${entry.name}`);
    else FS.writeFile(`${to}/${entry.name}`, fs.readFileSync(join(from, entry.name)));
  }
}

it("is under 10 MB", () => assert.ok(fs.statSync(pageFile).size < 10e6));

it("makes no key without the browser's random bytes", async () => {
  const keyFrom = async (byte) =>
    (await load((array) => array.fill(byte))).ask({
      task: "makeKey",
      out: "/out/key",
      passphrase: "",
    }).fingerprint;
  assert.match(await keyFrom(1), /^[0-9a-f]{64}$/);
  const broken = await load(() => {
    throw new Error("no random bytes");
  });
  assert.equal(
    broken.ask({ task: "makeKey", out: "/out/key", passphrase: "" }).fingerprint,
    undefined,
  );
});

it("gives one election one fingerprint in every format, as the native program does", async () => {
  const formats = join(scratch, "formats");
  fs.mkdirSync(formats);
  const made = spawnSync("python3", [join(root, "tests/cli/every_format.py")], { cwd: formats });
  assert.equal(made.status, 0, String(made.stderr));
  const { FS, ask } = await load((array) => array.fill(7));
  copyIn(FS, formats, "/formats");
  const fingerprintIn = (text) => JSON.parse(text).contests[0].fingerprint;
  const counted = (request, name) => {
    assert.equal(ask({ task: "count", out: `/out/${name}.d`, ...request }).error, undefined, name);
    return fingerprintIn(FS.readFile(`/out/${name}.d/result.json`, { encoding: "utf8" }));
  };
  run(program, ["tally", "formats/abif.abif", "--unsigned", "--out", "native"]);
  const native = fingerprintIn(fs.readFileSync(join(scratch, "native/result.json"), "utf8"));

  const names = fs.readdirSync(formats);
  assert.ok(names.length > 30);
  for (const name of names)
    assert.equal(counted({ input: `/formats/${name}` }, name), native, name);

  // A ballot image that is dropped together with its lookup.
  FS.chdir("/formats/ballot-image");
  const paths = ["masterlookup.txt", "ballotimage.txt"];
  const review = ask({ task: "review", paths, promised: false, ...ask({ task: "draft", paths }) });
  assert.deepEqual(review.questions, []);
  assert.equal(counted({ text: review.text }, "dropped"), native);
});

const absent = !fs.existsSync(join(shared, "corpus")) && "the corpus is absent from ../shared";
it(
  "gives the native result.json, or refuses too, for every case of the corpus",
  { skip: absent },
  async (context) => {
    const { FS, ask } = await load((array) => array.fill(7));
    const cases = [];
    for (const collection of ["corpus", "faults"]) {
      copyIn(FS, join(shared, collection), `/shared/${collection}`);
      for (const list of fs
        .readdirSync(join(shared, collection))
        .filter((name) => /^(?!hard).*\.jsonl$/.test(name))) {
        const lines = fs
          .readFileSync(join(shared, collection, list), "utf8")
          .trim()
          .split("\n");
        cases.push(
          ...lines.map((line) => ({ collection, ...JSON.parse(line) })).filter((one) => one.input),
        );
      }
    }
    let counted = 0;
    for (const [number, { collection, id, input, args = [] }] of cases.entries()) {
      const out = join(scratch, String(number));
      const native = spawnSync(
        program,
        ["tally", join(shared, collection, input), "--unsigned", "--out", out, "--json", ...args],
        { encoding: "utf8", maxBuffer: 1e9 },
      );
      const flags = Object.fromEntries(
        args.flatMap((word, i) => (i % 2 === 0 ? [[word.slice(2), args[i + 1]]] : [])),
      );
      const reply = ask({
        task: "count",
        input: `/shared/${collection}/${input}`,
        out: `/out/${number}`,
        ...flags,
      });
      assert.equal(
        reply.error === undefined,
        native.status === 0 || native.status === 3,
        `${id}: ${reply.error ?? native.stderr}`,
      );
      if (reply.error !== undefined) continue;
      assert.equal(
        FS.readFile(`/out/${number}/result.json`, { encoding: "utf8" }),
        native.stdout,
        id,
      );
      fs.rmSync(out, { recursive: true });
      counted++;
    }
    assert.ok(counted > 500);
    context.diagnostic(`${counted} counted alike, and ${cases.length - counted} refused by both`);
  },
);

const times = (count, row) => `${row}\n`.repeat(count);
const questions = [
  ["Ada,Bo,Cy\n" + times(3, "0,1,2") + "2,1,0\n", "a rank of 0", "0 is the worst", "Cy"],
  [
    "Ada,Bo,Cy\n" + times(3, "0,1,2") + "2,1,0\n",
    "a rank of 0",
    "The candidate was not ranked",
    "Bo",
  ],
  [
    "Chair [Ada],Chair [Bo]\n" + times(3, "1st,2nd") + times(4, "Pass,1st"),
    '"Pass"',
    "The candidate was not",
    "Bo",
  ],
  [
    "Chair [Ada],Chair [Bo]\n" + times(3, "Meh,Super") + "Super,Meh\n",
    "its own",
    ["Super", "Meh"],
    "Bo",
  ],
  [
    "Ada,Bo,Proxies held\n1,2,1\n1,2,1\n2,1,40\n",
    "Proxies held",
    "The votes that this one voter has",
    "Bo",
  ],
  ["Ada,Bo,Count,Frequency\n1,2,1,50\n2,1,30,1\n", "which column", "The column 3", "Bo"],
  ['Ada;Bo;Weight\n1;2;1.000\n2;1;"2,5"\n', "decimal mark", "The comma", "Ada"],
  ["1,2,3\n2,1,3\n2,3,1\n", "heading of the table", "A ballot", undefined],
  [
    "1st choice,2nd choice\n" + times(9, "Ada Quill,Bo Renn") + "Ada Quill,Bo Rnen\n",
    '"Bo Rnen"',
    "A further",
    "Ada Quill",
  ],
];
for (const [content, asked, chosen, winner] of questions) {
  it(`asks about ${asked}, and follows the answer ${chosen}`, async () => {
    const { FS, ask } = await load((array) => array.fill(7));
    FS.mkdir("/given");
    FS.chdir("/given");
    FS.writeFile("b.csv", content);
    const review = (more) => ask({ task: "review", paths: ["b.csv"], promised: false, ...more });
    const first = review(ask({ task: "draft", paths: ["b.csv"] }));
    const [question] = first.questions;
    assert.ok(question?.words.includes(asked), JSON.stringify(first));
    const given = Array.isArray(chosen)
      ? { items: chosen }
      : { keys: question.answers.find(({ words }) => words.startsWith(chosen)).keys };
    const second = review({ text: first.text, answer: { question, ...given } });
    assert.notEqual(second.questions[0]?.words, question.words);
    if (!winner) return;
    const { outcome, error } = ask({ task: "count", text: second.text, out: "/out/result.zip" });
    assert.equal(outcome?.contests[0].verdict, `${winner} is elected.`, error);
  });
}
