// The opening screen: one place for any file, and the way on from what it turns out to be.
import { checker } from "./checker";
import { attempt, byId, fill } from "./dom";
import { ask, cancel } from "./engine";
import {
  chosen,
  dropped,
  given,
  type Item,
  mostFiles,
  mostMegabytes,
  ofKind,
  sorted,
} from "./files";
import { officer } from "./officer";
import type { Given } from "./protocol";

/** The screen in hand, which takes any further files. */
let add: ((items: Item[]) => void) | undefined;

function check(items: Item[]): void {
  cancel(); // nothing of an earlier bundle may be left
  add = checker(items);
}

function route(items: Item[]): void {
  const bundles = ofKind(items, "bundle");
  if (bundles.length > 1) throw new Error("Those are several results. Give one at a time.");
  const usable = items.filter((item) => item.kind !== "webPage");
  if (usable.length === 0) {
    throw new Error(
      "A report cannot be checked by itself. Give the whole zip or folder that it came in.",
    );
  }
  if (bundles.length > 0) check(usable);
  else if (add) add(usable);
  else if (usable.some(({ kind }) => kind === "ballots" || kind === "spec"))
    add = officer(usable, check);
  else throw new Error("That is a key. First give the ballots to count, or the result to check.");
}

function take(files: Given[] | Promise<Given[]>): void {
  fill(byId("trouble"));
  attempt(byId("trouble"), async () => {
    const all = await files;
    if (all.length > 0) route(await sorted(all));
  });
}

for (const id of ["files", "folder"]) {
  const input = byId(id) as HTMLInputElement;
  input.onchange = () => {
    take(chosen(input));
  };
}
addEventListener("dragover", (event) => {
  event.preventDefault();
});
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  take(dropped(event.dataTransfer));
});
byId("try").onclick = () => {
  take([given("Invented sample.csv", new Blob([byId("sample").textContent]))]);
};
byId("rules-first").onclick = () => {
  add = officer([], check);
};
byId("cancel").onclick = cancel;
byId("again").onclick = () => {
  if (!confirm("Start again? Whatever you have not saved or downloaded will be lost.")) return;
  cancel();
  add = undefined;
  fill(byId("screen"));
  fill(byId("trouble"));
  byId("start").hidden = false;
  byId("again").hidden = true;
  byId("files").focus();
};

byId("limits").textContent =
  `This page takes up to ${String(mostMegabytes)} MB in ${mostFiles.toLocaleString("en")} files, and counts of up to 200,000 steps. ` +
  "Past that, use the command-line program.";
attempt(byId("trouble"), async () => {
  byId("version").textContent = (await ask("about", {})).version;
});
