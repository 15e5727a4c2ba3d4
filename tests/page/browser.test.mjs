// The page as its three users meet it. All the elections are invented.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";

import { answer, launch, program, root, run, scratch, write } from "./support.mjs";

const kept = join(root, "tests/kept/format-1");
const committee = join(root, "samples/committee");
const { fingerprint: officer } = answer(["keygen", "--out", "officer.key"]);
const signed = ["--key", "officer.key"];

function zipped(folder, name) {
  run("python3", ["-m", "zipfile", "-c", name, folder]);
  return join(scratch, name);
}

const promised = answer([
  "tally",
  join(committee, "election.yaml"),
  ...signed,
  "--out",
  "committee",
  "--publish-ballots",
  "--publish-receipts",
]).rules_fingerprint;
const honest = zipped("committee", "honest.zip");

/** Each forgery is made by Python that has the bundle open as `forgery`, and the officer's key. */
function forged(name, python) {
  fs.cpSync(join(scratch, "committee"), join(scratch, name), { recursive: true });
  const opening = `import sys; sys.path.insert(0, ${JSON.stringify(join(root, "tests/cli"))})
from bundles import Forgery; forgery = Forgery("${name}", "officer.key"); contest = forgery.contests["committee"]`;
  run("/usr/bin/python3", ["-c", `${opening}\n${python}`]);
  return zipped(name, `${name}.zip`);
}
const forgeries = [
  [forged("edited", 'forgery.replace("report.html", "Ines Vale", "Yuri Sand")'), "report.html"],
  [
    forged("reworded", 'forgery.replace("report.html", "Ines Vale", "Yuri Sand"); forgery.seal()'),
    "is not what the record renders",
  ],
  [forged("reseated", 'contest["counts"][1]["elected"] = 1; forgery.seal()'), "gives the seat to"],
  [
    forged("restepped", 'forgery.traces["committee"][0]["winners"] = [5]; forgery.seal()'),
    "trace/committee.jsonl",
  ],
];

async function makeKey(tab, passphrase) {
  await tab.press("Make a new key");
  await tab.type("Passphrase (optional)", passphrase);
  await tab.type("The same again", passphrase);
  await tab.press("Make the key");
  const key = await tab.save("Save the key");
  await tab.press("I have found");
  return key;
}

async function reply(tab, words) {
  await tab.press(words);
  await tab.press("Confirm");
}

async function draftResult(tab) {
  await tab.press("Count as an unsigned draft");
  const zip = await tab.save("Download the draft");
  return { zip, ...answer(["verify", zip], 3) };
}

for (const name of ["chromium", "firefox"]) {
  describe(name, () => {
    let browser;
    before(async () => (browser = await launch(name)));
    after(() => browser.close());
    const test = (title, steps) =>
      it(title, async () => {
        const tab = await browser.open();
        await steps(tab);
        await tab.close();
      });

    test("a form export with a misspelt name and a tie goes to a signed zip", async (tab) => {
      await tab.looksRight("start");
      const ballots = join(root, "samples/form/responses.csv");
      await tab.give([ballots]);
      await tab.sees('"Tova Lnid" is not among the candidates');
      await tab.looksRight("question");
      await reply(tab, "Tova Lind");
      await tab.sees("Is this what the voters meant?");
      await tab.sees("Any comments?");
      await tab.type("Name of the election", "Chess club 2026");
      await tab.press("Count and sign");
      await tab.sees("Make a key and save it");
      const key = await makeKey(tab, "sésame");
      await tab.looksRight("officer");
      await tab.press("Count and sign");
      await tab.sees("by lot");
      await tab.looksRight("result");
      const zip = await tab.save("Download the signed result");

      const own = answer([
        "sign",
        zip,
        "--key",
        key,
        "--passphrase-file",
        write("pass", "sésame"),
      ]).fingerprint;
      await tab.sees(own);
      assert.deepEqual(answer(["verify", zip, "--trust", own]).contests[0].winners, [
        "Ines Vale",
        "Omar Mott",
      ]);
      assert.match(
        run("python3", [join(root, "audit/check.py"), zip, "--trust", own]),
        /Election: Chess club 2026/,
      );
      assert.equal(
        answer(["recount", zip, "--trust", own, "--ballots", ballots]).basis,
        "originals",
      );

      await tab.press("Check it as others will");
      await tab.sees("signer is not confirmed");
      await tab.type("The signer's fingerprint", own);
      await tab.press("Confirm");
      await tab.sees("Verified");
    });

    test("detection's questions and a repeat voter are choices, and can be taken back", async (tab) => {
      const rows = ["a@x.org,3,1,2", "b@x.org,3,2,1", "c@x.org,1,3,2", "c@x.org,3,2,1"];
      await tab.give([
        write(
          "scores.csv",
          ["Give more points to your favourite", "Email,Ada,Bo,Cy", ...rows, ""].join("\n"),
        ),
      ]);
      await reply(tab, "1 is best");
      await tab.press("Take back the last answer");
      await reply(tab, "A higher number is better");
      await tab.sees('"c@x.org"');
      await reply(tab, "Their last");
      await tab.sees("1 superseded");
      assert.deepEqual((await draftResult(tab)).contests[0].elected, ["Ada"]);
    });

    test("rules are fingerprinted first, and a later misspelling is a ruling", async (tab) => {
      await tab.press("Write the rules first");
      await tab.type("Candidates, one to a line", "Ada Quill\nBo Renn\nRON");
      await tab.type("Seats", "two");
      await tab.sees('"seats"');
      await tab.type("Seats", "2");
      await tab.press("Who may sit");
      await tab.type("The default option", "RON");
      await tab.looksRight("rules");
      const rules = await tab.save("Save the rules");
      const { rules_fingerprint: fingerprint } = answer(["check", rules]);
      await tab.sees(fingerprint);

      await tab.press("Start again");
      await tab.give([
        rules,
        write(
          "votes.csv",
          "1st choice,2nd choice\nAda Quill,RON\nAda Qiull,RON\nBo Renn,Ada Quill\n",
        ),
      ]);
      await tab.type("The reason for this ruling", "A slip of the keyboard");
      await reply(tab, "Ada Quill");
      const { zip, contests, rulings } = await draftResult(tab);
      assert.deepEqual([contests[0].elected, rulings[0].alias], [["Ada Quill"], "Ada Qiull"]);
      await tab.press("Start again");
      await tab.give([zip, rules]);
      await tab.sees("I have read the rulings");
      run(program, ["verify", zip, "--rules", fingerprint, "--accept-rulings"], 3);
    });

    test("a spec with its roll counts as it does natively, under a key that is loaded", async (tab) => {
      await tab.give([
        ...fs.readdirSync(committee).map((file) => join(committee, file)),
        join(scratch, "officer.key"),
      ]);
      await tab.sees("Only those on the roll, members.csv, may vote");
      await tab.sees("1 from outside the roll");
      await tab.sees(officer);
      await tab.press("Publish the receipts");
      await tab.press("Count and sign");
      const zip = await tab.save("Download the signed result");
      const inZip = `import zipfile; print(zipfile.ZipFile(${JSON.stringify(zip)}).read("result.json").decode(), end="")`;
      assert.equal(
        run("python3", ["-c", inZip]),
        fs.readFileSync(join(scratch, "committee/result.json"), "utf8"),
      );
    });

    test("a native bundle is verified, explained, searched, recounted and signed", async (tab) => {
      await tab.give([honest]);
      await tab.sees("Intact, but the signer is not confirmed");
      await tab.type("The signer's fingerprint", "ab".repeat(32));
      await tab.press("Confirm");
      await tab.sees("Not signed by that key");
      assert.equal(await tab.page.$("iframe"), null);
      await tab.type("The signer's fingerprint", officer);
      await tab.type("The promised rules", "ab".repeat(32));
      await tab.press("Confirm");
      await tab.sees("Not counted by the promised rules");
      await tab.type("The promised rules", promised);
      await tab.press("Confirm");
      await tab.sees("Verified");

      await tab.choose("Your name", "Omar Mott");
      await tab.press("The count for place 2");
      await tab.sees("Step 2");
      await tab.type("The secret code", "Plum Kettle 4417");
      await tab.press("Find my ballot");
      await tab.sees("Counted.");
      await tab.give([join(committee, "responses.csv")], "Add ballot files");
      await tab.sees("needs the roll");
      await tab.give([join(committee, "members.csv")], "Add ballot files");
      await tab.sees("the very ones that were counted");
      await tab.looksRight("checker");
      const responses = fs.readFileSync(join(committee, "responses.csv"), "utf8");
      await tab.give(
        [write("other/responses.csv", responses.replace("2nd,1st", "1st,2nd"))],
        "Add ballot files",
      );
      await tab.sees("The recount disputes the result");

      await makeKey(tab, "");
      const zip = await tab.save("Sign and download");
      assert.equal(answer(["verify", zip, "--trust", officer]).signed_by.length, 2);
    });

    test("the kept bundles verify", async (tab) => {
      for (const release of fs.readdirSync(join(kept, ".."))) {
        const folder = join(kept, "..", release);
        await tab.give([
          zipped(join(folder, "bundle"), `${release}.zip`),
          join(folder, "officer.pub"),
        ]);
        await tab.sees("Verified");
        await tab.press("Start again");
      }
      await tab.give([zipped(join(kept, "recount"), "recount.zip")]);
      await tab.sees("This is a recounter's bundle");
      if (name === "firefox") return; // whose driver cannot choose a folder
      await tab.press("Start again");
      await tab.give([join(kept, "bundle")], "Choose a folder");
      await tab.sees("Intact, but the signer");
    });

    test("a forged bundle is refused, and nothing of it is shown", async (tab) => {
      for (const [zip, where] of forgeries) {
        await tab.give([zip]);
        await tab.sees(where);
        await tab.sees("Altered");
        assert.equal(await tab.page.$("iframe, .winner"), null);
      }
      await tab.looksRight("altered");
    });

    test("users' text stays text, and the page can reach nothing", async (tab) => {
      const markup = "<img src=x.png onerror=alert(1)>";
      await tab.give([write("<b>.csv", `${markup},Bo\n1,2\n1,2\n`)]);
      await tab.press("Count as an unsigned draft");
      await tab.sees(`${markup} is elected`);
      await tab.page.waitForFunction(() =>
        document.querySelector("iframe").contentDocument?.querySelector("h1"),
      );
      const found = await tab.page.evaluate(async () => {
        const frame = document.querySelector("iframe");
        const blocked = new Promise((resolve) =>
          document.addEventListener("securitypolicyviolation", (event) =>
            resolve(event.effectiveDirective),
          ),
        );
        fetch("data:,nothing").catch(() => {});
        return [
          document.images.length,
          frame.contentDocument.images.length,
          frame.sandbox.contains("allow-scripts"),
          frame.contentDocument.querySelector("a").href.split("#")[0],
          await blocked,
        ];
      });
      assert.deepEqual(found, [0, 0, false, "about:srcdoc", "connect-src"]);
    });

    test("long work can be cancelled, and too large a file is sent to the command line", async (tab) => {
      const large = write("large.csv", "");
      fs.truncateSync(large, 501e6);
      await tab.give([large]);
      await tab.sees("command-line program, stablevote");

      await tab.give([write("long.csv", `Ada,Bo\n${"1,2\n".repeat(25e6)}`)]);
      await tab.press("Cancel");
      await tab.sees("Cancelled.");
      // It may have been stopped on the first screen, or on the officer's.
      const chooser = (await tab.text()).includes("Add a file") ? "Add a file" : undefined;
      await tab.give([write("long.csv", "Ada,Bo\n2,1\n")], chooser);
      await tab.sees("1 read");
    });
  });
}
