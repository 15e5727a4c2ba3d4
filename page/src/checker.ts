// The checker's screen: one verdict on a bundle, and the means to make it a stronger one.
import {
  attempt,
  bullets,
  card,
  type Child,
  code,
  facts,
  field,
  fill,
  fold,
  form,
  h,
  hint,
  live,
  notice,
  p,
  row,
  show,
  textBox,
  tick,
  type Tone,
} from "./dom";
import { ask } from "./engine";
import { chooser, filesOf, type Item, merged, ofKind, sorted } from "./files";
import { reportCard, winners } from "./outcome";
import type { Finding, Given, Intact, Outcome } from "./protocol";
import { Tools } from "./tools";

/** What each of the program's checks answers. */
const questions: Partial<Record<string, string>> = {
  files: "Is every file as it was signed?",
  log: "Is the record of the count unbroken?",
  count: "Do the winners follow from the head-to-head votes?",
  tiebreak: "Were ties settled by the rules?",
  bylaws: "Were the seats given by the rules?",
  record: "Do the files agree with each other?",
  ballots: "Do the published ballots give those votes?",
  receipts: "Do the receipts give those votes?",
  reports: "Does the report say what was counted?",
};

const verdicts: Record<Intact["verdict"], [Tone, string, string]> = {
  verified: [
    "good",
    "Verified",
    "Nothing was altered, every step of the count is right, and it is signed by the key that you gave.",
  ],
  intact: [
    "doubt",
    "Intact, but the signer is not confirmed",
    "Its files agree with each other, and every step of the count is right. But anyone could have made it: confirm the signer below.",
  ],
  awaitsSigners: [
    "doubt",
    "Intact, but not yet signed by all who must",
    "Its own rules ask for more signatures.",
  ],
  awaitsRulings: [
    "doubt",
    "Intact and signed, but its rulings are not accepted",
    "The officer made rulings after the rules were published. Read them, and accept them if you find them fair.",
  ],
  rulesUnread: [
    "doubt",
    "Intact and signed, but the rules are not confirmed",
    "What you gave as the promised rules could not be used.",
  ],
  otherSigner: [
    "bad",
    "Not signed by that key",
    "Do not rely on this result. Someone else may have made it, or the fingerprint may be mistyped.",
  ],
  otherRules: [
    "bad",
    "Not counted by the promised rules",
    "Do not rely on this result until the difference is explained. If you typed the fingerprint, check it for a slip first.",
  ],
};

function banner(tone: Tone, headline: string, ...children: Child[]): HTMLElement {
  return h("div", { className: `notice verdict ${tone}` }, h("h2", {}, headline), children);
}

function findingBox({ passed, text }: Finding): Child {
  return text && notice(passed ? "good" : "bad", h("p", { className: "lines" }, text));
}

class Checker {
  private promise: Given[] = []; // files in place of what could be pasted
  private publicKeys: Given[] = [];
  private readonly verdict = live();
  private readonly signer = textBox();
  private readonly rules = textBox();
  private readonly fileNote = hint();
  private readonly findings = live();
  private readonly accept = tick("I have read the rulings, and accept them");
  private readonly confirmation: HTMLElement;
  private readonly rest = h("div");
  private readonly tools: Tools;

  constructor(private readonly bundle: Item) {
    this.tools = new Tools(bundle);
    const again = () => {
      this.verify();
    };
    const take = (files: Given[]) => {
      attempt(this.findings, async () => {
        this.add(await sorted(files));
      });
    };
    this.accept.box.onchange = again;
    this.signer.oninput = () => (this.publicKeys = []);
    this.rules.oninput = () => (this.promise = []);
    this.confirmation = card(
      "Confirm who signed it, and the rules",
      form(
        again,
        "Confirm",
        field(
          "The signer's fingerprint",
          this.signer,
          "Get it from the signer or the notice of election, never from the result itself. Put a comma between several.",
        ),
        field(
          "The promised rules' fingerprint (optional)",
          this.rules,
          "As it was published before the vote.",
        ),
      ),
      row(chooser("Or give a public key or the rules as a file", take, { multiple: true })),
      this.fileNote,
      this.findings,
      this.accept.element,
    );
    this.confirmation.hidden = true;
    show("Check a result", hint(bundle.name), this.verdict, this.confirmation, this.rest);
  }

  add(items: Item[]): void {
    this.publicKeys = merged(this.publicKeys, filesOf(ofKind(items, "publicKey")));
    if (ofKind(items, "publicKey").length > 0) this.signer.value = "";
    const [spec] = filesOf(ofKind(items, "spec"));
    if (spec) [this.promise, this.rules.value] = [[spec], ""];
    this.verify(() => {
      this.tools.add(items);
    });
  }

  private verify(then?: () => void): void {
    const files = [...this.publicKeys, ...this.promise];
    const place = (file: Given) => `/promised/${file.path}`;
    const request = {
      bundle: this.bundle.name,
      trust: [
        ...this.signer.value
          .split(",")
          .map((text) => text.trim())
          .filter((text) => text),
        ...this.publicKeys.map(place),
      ],
      rules: this.promise.map(place)[0] ?? this.rules.value.trim(),
      acceptRulings: this.accept.box.checked,
    };
    this.fileNote.textContent =
      files.length > 0 ? `Using ${files.map((file) => file.path).join(" and ")}.` : "";
    attempt(this.verdict, async () => {
      const reply = await ask("verify", request, {
        "/bundle": this.bundle.files,
        "/promised": files,
      });
      if (reply.verdict === "altered") {
        fill(
          this.verdict,
          banner(
            "bad",
            "Altered",
            p(
              "Do not rely on this result. It was changed after it was made, or was never right. Keep this file, ask whoever published it for a fresh copy, and tell those who oversee the election.",
            ),
            h("p", { className: "lines" }, `What was found: ${reply.fault}`),
          ),
        );
        return;
      }
      this.showVerdict(reply);
      this.showRest(reply);
      if (reply.outcome) then?.();
    });
  }

  private showVerdict(reply: Intact): void {
    const [tone, headline, words] = verdicts[reply.verdict];
    const unsigned = reply.signatures === 0 && reply.verdict === "intact";
    fill(
      this.verdict,
      banner(
        tone,
        headline,
        p(
          unsigned
            ? "Its files agree with each other, and every step of the count is right. But nobody has signed it, so anyone could have made it."
            : words,
        ),
        reply.verdict === "verified" &&
          reply.rules.passed === true &&
          p("The rules are those promised."),
        reply.required.passed === false && p(reply.required.text),
        bullets(reply.caveats),
        reply.outcome && [
          p(
            "No signature shows that the ballots themselves are genuine. If you doubt them, ask the officer to let someone you trust recount from the ballot files.",
          ),
          fold(
            "What was checked",
            facts([
              ...reply.checks.map(({ label, text }) => ({
                label: questions[label] ?? label,
                text,
              })),
              { label: "The code of this very bundle", text: code(reply.manifest) },
            ]),
          ),
        ],
      ),
    );
    const ruled = reply.rules.passed === true && Boolean(reply.outcome?.rulings.length);
    fill(
      this.findings,
      findingBox(reply.signer),
      findingBox(reply.rules),
      ruled && bullets(reply.outcome?.rulings ?? []),
    );
    this.accept.element.hidden = !ruled;
    if (!this.confirmation.hidden) this.verdict.scrollIntoView({ block: "nearest" });
    this.confirmation.hidden = false;
  }

  private showRest(reply: Intact): void {
    const { outcome, report } = reply;
    this.rest.hidden = !outcome;
    if (!outcome || !report) fill(this.rest);
    else if (!this.rest.hasChildNodes())
      fill(
        this.rest,
        this.heading(outcome),
        winners(outcome),
        this.tools.cards(reply, outcome),
        reportCard(
          report,
          "It is exactly what the bundle's own figures give. It is only as trustworthy as the verdict above.",
        ),
      );
  }

  private heading(outcome: Outcome): Child {
    return [
      h("h2", { className: "election" }, outcome.name),
      outcome.contact && hint(`Questions go to ${outcome.contact}`),
    ];
  }
}

export function checker(items: Item[]): (more: Item[]) => void {
  const [bundle] = ofKind(items, "bundle");
  if (!bundle) throw new Error("There is no result to check.");
  const screen = new Checker(bundle);
  screen.add(items);
  return (more) => {
    screen.add(more);
  };
}
