// The returning officer's screens: the ballots, the rules, the key, and then the result.
import {
  attempt,
  bullets,
  button,
  byId,
  card,
  code,
  download,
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
  textArea,
  tick,
} from "./dom";
import { ask, type Reply } from "./engine";
import {
  chooser,
  filesOf,
  given,
  type Item,
  merged,
  namesOf,
  ofKind,
  requireRoom,
  sorted,
} from "./files";
import { whatWasFound } from "./found";
import { KeyPanel } from "./keys";
import { reportCard, winners } from "./outcome";
import type { Answer, Form, Given, Review } from "./protocol";
import { questionBox } from "./questions";
import { rulesForm } from "./rules";

const mostQuestionsAtOnce = 10;

class Officer {
  private files: Given[] = [];
  private review: Review | undefined;
  private form: Form | undefined; // as the controls have it
  private faulty = true; // until the latest change has been accepted
  private pending: Promise<unknown> = Promise.resolve();
  private readonly beforeAnswers: string[] = [];
  private shown = "";

  private readonly fileList = hint();
  private readonly ballots = h("div");
  private readonly ballotTrouble = live();
  private readonly rules = h("div");
  private readonly ruleTrouble = live();
  private readonly fingerprint = code("");
  private readonly text = textArea("", 16);
  private readonly published = tick(
    "These rules were published before the vote. Keep them, and list each later decision, with my reason, on the certificate",
  );
  private readonly keys = new KeyPanel(() => {
    this.showReadiness();
  });
  private readonly publishBallots = tick(
    "Publish the rankings, without names, so that anyone can recount. A rare ranking can identify its voter.",
  );
  private readonly publishReceipts = tick(
    "Publish the receipts, so that voters can check their ballots. This publishes every ranking too, and lets voters prove how they voted.",
  );
  private readonly readiness = live();
  private readonly screen = this.layOut();

  constructor(private readonly check: (items: Item[]) => void) {
    this.text.className = "source";
    // A receipt shows its ranking, so the one cannot be published without the other.
    this.publishReceipts.box.onchange = () => {
      this.publishBallots.box.checked ||= this.publishReceipts.box.checked;
    };
    this.publishBallots.box.onchange = () => {
      this.publishReceipts.box.checked &&= this.publishBallots.box.checked;
    };
    this.published.box.onchange = () => {
      attempt(this.ruleTrouble, () => this.amend({}, false));
    };
    this.open();
  }

  private open(): void {
    show("Run an election", this.screen);
  }

  private layOut(): HTMLElement[] {
    const take = (files: Given[]) => {
      attempt(this.ballotTrouble, async () => {
        this.add(await sorted(files));
      });
    };
    const useText = () => {
      attempt(this.ruleTrouble, () => this.amend({ text: this.text.value }, true));
    };
    const saveRules = () => {
      void this.pending.then(() => {
        if (this.review) download(new Blob([this.review.text]), "election.yaml");
      });
    };
    const counter = (signed: boolean) => () => {
      attempt(this.readiness, () => this.count(signed));
    };
    return [
      card(
        "1. The ballots",
        this.fileList,
        this.ballotTrouble,
        this.ballots,
        row(chooser("Add a file", take, { multiple: true })),
      ),
      card(
        "2. The rules",
        this.rules,
        this.ruleTrouble,
        fold(
          "Edit the rules as text",
          form(useText, "Use this text", field("The rules, in YAML", this.text)),
        ),
        facts([{ label: "Rules fingerprint", text: this.fingerprint }]),
        hint(
          "If voting has not opened yet, publish this and the saved rules: anyone can then check that they were not changed. You can count without that.",
        ),
        row(button("Save the rules", saveRules), chooser("Load saved rules", take)),
        this.published.element,
      ),
      card(
        "3. Your signature",
        p("A key signs the result, so that nobody can alter it unnoticed."),
        this.keys.element,
      ),
      card(
        "4. The count",
        this.publishBallots.element,
        this.publishReceipts.element,
        this.readiness,
        row(
          button("Count and sign", counter(true), "primary"),
          button("Count as an unsigned draft", counter(false)),
        ),
      ),
    ];
  }

  add(items: Item[]): void {
    const [key] = filesOf(ofKind(items, "privateKey"));
    if (key) this.keys.open(key);
    attempt(this.ballotTrouble, async () => {
      const ballots = filesOf(ofKind(items, "ballots"));
      const files = merged(this.files, ballots);
      requireRoom(files);
      this.files = files;
      const [spec] = filesOf(ofKind(items, "spec"));
      if (spec) {
        this.published.box.checked = true;
        await this.amend({ file: `/rules/${spec.path}` }, true, [spec]);
      } else {
        await this.amend({}, true);
      }
    });
  }

  /** Changes go to the program in turn, each on top of the text that the one before it gave. */
  private amend(change: object, redraw: boolean, spec: Given[] = []): Promise<void> {
    const work = this.pending.then(async () => {
      this.faulty = true;
      const paths = namesOf(this.files);
      const drafted = () => ask("draft", { paths }, { "/given": this.files });
      const { text } = this.review ?? (spec.length > 0 ? { text: "" } : await drafted());
      const request = {
        text,
        paths,
        promised: this.published.box.checked,
        ...change,
      };
      const review = await ask("review", request, { "/given": this.files, "/rules": spec });
      this.faulty = false;
      this.take(review, redraw);
    });
    this.pending = work.catch(() => undefined);
    return work;
  }

  private take(review: Review, redraw: boolean): void {
    this.review = review;
    this.text.value = review.text;
    this.fingerprint.textContent = review.fingerprint;
    this.fileList.textContent = this.filesInWords(review.form);
    fill(this.ballotTrouble);
    fill(this.ruleTrouble);
    this.publishReceipts.element.hidden = !review.found?.contests.some(
      (contest) => contest.hasReceipts,
    );
    if (this.publishReceipts.element.hidden) this.publishReceipts.box.checked = false;
    this.showBallots(review);
    const unlisted = this.form?.contests.some(
      (contest, i) => contest.candidates.length === 0 && review.form.contests[i]?.candidates.length,
    );
    if (redraw || unlisted) this.showRules(review.form);
    this.showReadiness();
  }

  private filesInWords({ election }: Form): string {
    const roll = (election.roll as { path?: string } | undefined)?.path;
    const ballots = namesOf(this.files).filter((name) => name !== roll);
    return [
      ballots.length > 0
        ? `From ${ballots.join(", ")}.`
        : "There are none yet. You can write and save the rules first.",
      ...(roll ? [`Only those on the roll, ${roll}, may vote.`] : []),
    ].join(" ");
  }

  private showRules(form: Form): void {
    this.form = form;
    const addRoll = chooser("Add a roll", (files) => {
      this.files = merged(this.files, files);
      form.election.roll = { ...(form.election.roll as object), path: files[0]?.path };
      attempt(this.ruleTrouble, () => this.amend({ form }, true));
    });
    const unfolded = [...this.rules.querySelectorAll("details")].map((details) => details.open);
    fill(
      this.rules,
      rulesForm(form, addRoll, (redraw) => {
        attempt(this.ruleTrouble, () => this.amend({ form }, redraw));
      }),
    );
    this.rules
      .querySelectorAll("details")
      .forEach((details, i) => (details.open = unfolded[i] ?? false));
  }

  private showBallots(review: Review): void {
    const { questions, problem, found } = review;
    const state = JSON.stringify([questions, problem, found, this.beforeAnswers.length]);
    if (state === this.shown) return; // so that a click in here is not lost
    this.shown = state;
    const refocus = () => {
      (
        this.ballots.querySelector("legend") ?? Object.assign(this.fileList, { tabIndex: -1 })
      ).focus();
    };
    const send = async (answer: Answer) => {
      await this.pending;
      const before = this.review?.text ?? "";
      await this.amend({ answer }, true);
      this.beforeAnswers.push(before);
      if (this.review) this.showBallots(this.review);
      refocus();
    };
    const undo = () => {
      attempt(this.ballotTrouble, () =>
        this.amend({ text: this.beforeAnswers.pop() }, true).then(refocus),
      );
    };
    const fault = problem && h("p", { className: "lines" }, problem);
    fill(
      this.ballots,
      questions.slice(0, mostQuestionsAtOnce).map((question) => questionBox(question, send)),
      questions.length > mostQuestionsAtOnce && hint("There are more questions after these."),
      fault &&
        (questions.length > 0
          ? fold("The full message", fault)
          : notice(
              "bad",
              p(h("strong", {}, "The ballots cannot be counted as they stand.")),
              fault,
            )),
      questions.length === 0 && whatWasFound(review),
      this.beforeAnswers.length > 0 && row(button("Take back the last answer", undo)),
    );
  }

  private obstacles(signed: boolean): string[] {
    const { review } = this;
    if (!review || this.faulty) return ["Mend what is shown in red above."];
    return [
      ...(review.questions.length > 0
        ? ["Answer the questions under “The ballots”."]
        : review.problem
          ? ["Mend the fault under “The ballots”."]
          : []),
      ...(this.files.length === 0 ? ["Add the ballots."] : (review.found?.awaited ?? [])),
      ...(signed && !this.keys.key ? [this.keys.wanted] : []),
    ];
  }

  private showReadiness(): void {
    const obstacles = this.review ? this.obstacles(true) : [];
    fill(
      this.readiness,
      obstacles.length > 0 &&
        notice("plain", p("Before you can count and sign:"), bullets(obstacles)),
    );
  }

  private async count(signed: boolean): Promise<void> {
    await this.pending;
    const obstacles = this.obstacles(signed);
    if (obstacles.length > 0) throw new Error(`Not yet. ${obstacles.join(" ")}`);
    if (this.text.value !== this.review?.text.replace(/\r\n?/g, "\n")) {
      throw new Error("The rules were edited as text. Press “Use this text” first.");
    }
    const key = signed ? this.keys.key : undefined;
    const request = {
      text: this.review.text,
      out: "/out/result.zip",
      publishBallots: this.publishBallots.box.checked,
      publishReceipts: this.publishReceipts.box.checked,
      ...key?.request,
    };
    this.showResult(await ask("count", request, { "/given": this.files, ...key?.folders }));
    this.showReadiness();
  }

  private showResult({
    outcome,
    report,
    signer,
    awaitedSigners,
    rulesFingerprint,
    fileName,
    blobs,
  }: Reply<"count">): void {
    const [zip = new Blob()] = blobs;
    const checkIt = () => {
      if (!downloaded && !confirm("Leave this screen? The result has not been downloaded.")) return;
      this.check([{ name: fileName, kind: "bundle", files: [given(fileName, zip)] }]);
    };
    let downloaded = false;
    const save = () => {
      download(zip, fileName);
      downloaded = true;
    };
    fill(byId("trouble"));
    show(
      outcome.name,
      !signer &&
        notice(
          "doubt",
          p(h("strong", {}, "This is an unsigned draft. "), "Anyone could have made it."),
        ),
      winners(outcome),
      card(
        "Publish it",
        p(
          "The zip holds the report and all that is needed to check it. It names no voter. Publish it as it is, and keep the ballot files. Members check it by opening it in a copy of this page.",
        ),
        awaitedSigners.length > 0 &&
          notice(
            "doubt",
            p(
              `It still needs signatures from among: ${awaitedSigners.join(", ")}. Each opens the zip in this page.`,
            ),
          ),
        row(
          button(signer ? "Download the signed result" : "Download the draft", save, "primary"),
          button("Check it as others will", checkIt),
          button("Back to the rules", () => {
            this.open();
          }),
        ),
        facts([
          { label: "Your key's fingerprint", text: signer && code(signer) },
          { label: "Rules fingerprint", text: code(rulesFingerprint) },
        ]),
        signer &&
          hint(
            "Give people your key's fingerprint by another way than the zip, such as in the notice of election.",
          ),
      ),
      reportCard(report),
    );
  }

  /** Files that are dropped on the result's screen go back to the first. */
  addAndOpen(items: Item[]): void {
    if (!this.ballots.isConnected) this.open();
    this.add(items);
  }
}

export function officer(items: Item[], check: (items: Item[]) => void): (more: Item[]) => void {
  const screen = new Officer(check);
  screen.add(items);
  return (more) => {
    screen.addAndOpen(more);
  };
}
