// What can be done with a bundle that is intact: ask why, find a receipt, recount, and sign.
import {
  attempt,
  bullets,
  button,
  card,
  type Child,
  choices,
  download,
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
  textBox,
  tick,
} from "./dom";
import { ask, type Reply } from "./engine";
import { chooser, filesOf, type Item, merged, namesOf, ofKind, requireRoom } from "./files";
import { KeyPanel } from "./keys";
import type { Folders, Given, Intact, Outcome, Replies } from "./protocol";

const bases = {
  originals: "Your files are the very ones that were counted, so the whole record was compared.",
  "other-files":
    "Your files are not the ones that the result names, so only the head-to-head votes, the outcome and the number of ballots were compared. If you know that you hold the originals, take that as a dispute.",
  published:
    "It used the rankings published in the result. They come from the same officer, so this shows only that the result agrees with itself.",
};

export class Tools {
  private ballots: Given[] = [];
  private readonly recounted = live();
  private contests: { id: string; box: HTMLInputElement }[] = [];
  private readonly keys = new KeyPanel();
  private readonly signed = live();

  constructor(private readonly bundle: Item) {}

  private ask<Task extends keyof Replies>(
    task: Task,
    request: object,
    folders: Folders = {},
  ): Promise<Reply<Task>> {
    return ask(
      task,
      { bundle: this.bundle.name, ...request },
      { "/bundle": this.bundle.files, ...folders },
    );
  }

  add(items: Item[]): void {
    const [key] = filesOf(ofKind(items, "privateKey"));
    if (key) this.keys.open(key);
    const ballots = filesOf(ofKind(items, "ballots"));
    if (ballots.length > 0) this.recount(merged(this.ballots, ballots));
  }

  cards(reply: Intact, outcome: Outcome): Child {
    return [
      this.whyCard(outcome),
      reply.hasReceipts && this.receiptCard(),
      this.recountCard(reply, outcome),
      this.signCard(),
    ];
  }

  private whyCard({ contests }: Outcome): HTMLElement {
    const list = choices([["", "Choose a name…"]]);
    contests.forEach(({ title, candidates }, contest) => {
      const options = candidates.map((name, candidate) =>
        h("option", { value: [contest, candidate].join() }, name),
      );
      list.append(...(contests.length > 1 ? [h("optgroup", { label: title }, options)] : options));
    });
    const [answer, stepShown] = [live(), live()];
    const openStep = (contest: number, step: number) => {
      attempt(stepShown, async () => {
        const { text, steps } = await this.ask("explain", { contest, step });
        const words = h("pre", { tabIndex: 0 }, text);
        fill(stepShown, words, stepButtons(contest, steps));
        words.focus();
      });
    };
    const stepButtons = (contest: number, steps: Replies["explain"]["steps"]) =>
      row(
        steps.map(({ step, words }) =>
          button(words, () => {
            openStep(contest, step);
          }),
        ),
      );
    list.onchange = () => {
      fill(answer);
      fill(stepShown);
      const [contest = 0, candidate] = list.value.split(",").map(Number);
      if (candidate === undefined) return;
      attempt(answer, async () => {
        const { paragraphs = [], steps } = await this.ask("explain", { contest, candidate });
        const last = contests[contest]?.steps ?? 0;
        const number = Object.assign(textBox("number"), {
          min: "1",
          max: String(last),
          required: true,
        });
        fill(
          answer,
          paragraphs.map((words) => p(words)),
          steps.length > 0 && [h("h3", {}, "Open a step"), stepButtons(contest, steps)],
          last > 1 &&
            form(
              () => {
                openStep(contest, Number(number.value));
              },
              "Open it",
              field(`Or any step, from 1 to ${last.toLocaleString("en")}`, number),
            ),
        );
      });
    };
    return card(
      "For a candidate: why did I win or lose?",
      field("Your name", list),
      answer,
      stepShown,
    );
  }

  private receiptCard(): HTMLElement {
    const [secret, answer] = [Object.assign(textBox(), { required: true }), live()];
    const find = async () => {
      const { contests } = await this.ask("find", { code: secret.value });
      fill(
        answer,
        contests.map(({ title, ballots }) => [
          title && h("h3", {}, title),
          ballots.length === 0 &&
            notice(
              "bad",
              p(
                "No ballot has this code. Case and spacing do not matter, but every other character does. If you typed it as on the form, tell the returning officer and the tellers.",
              ),
            ),
          (ballots.length > 1 || ballots.some((each) => each.ballots > 1)) &&
            hint("More than one ballot has this code, so not all of these may be yours."),
          ballots.map(({ fate, ranking }) =>
            notice(
              ranking.length > 0 ? "good" : "doubt",
              p(fate),
              ranking.length > 0 &&
                h(
                  "ol",
                  {},
                  ranking.map((names) => h("li", {}, names)),
                ),
            ),
          ),
        ]),
      );
    };
    return card(
      "For a voter: find my ballot",
      form(
        () => {
          attempt(answer, find);
        },
        "Find my ballot",
        field(
          "The secret code that you wrote on the form",
          secret,
          "Whoever learns it can see how you voted.",
        ),
      ),
      answer,
    );
  }

  private recount(ballots: Given[]): void {
    attempt(this.recounted, async () => {
      requireRoom(ballots);
      this.ballots = ballots;
      const contests = this.contests.filter(({ box }) => box.checked).map(({ id }) => id);
      if (contests.length === 0) throw new Error("Choose a contest to recount.");
      const paths = namesOf(ballots).map((name) => `/own/${name}`);
      fill(this.recounted);
      const { confirmed, basis, differences, notes, notCompared } = await this.ask(
        "recount",
        { paths, contests },
        { "/own": ballots },
      );
      fill(
        this.recounted,
        notice(
          !confirmed ? "bad" : basis === "originals" ? "good" : "doubt",
          p(
            h(
              "strong",
              {},
              confirmed ? "The recount confirms the result." : "The recount disputes the result.",
            ),
            " ",
            bases[basis],
          ),
          ballots.length > 0 && p(`From ${namesOf(ballots).join(", ")}.`),
          bullets([...differences, ...notes]),
          notCompared.length > 0 && [p("It did not compare:"), bullets(notCompared)],
        ),
      );
      this.recounted.scrollIntoView({ block: "nearest" });
    });
  }

  private recountCard(reply: Intact, outcome: Outcome): HTMLElement {
    const ticks = outcome.contests.map(({ id, title }) => ({
      id,
      ...tick(title, { checked: true }),
    }));
    this.contests = ticks;
    const more = (files: Given[]) => {
      this.recount(merged(this.ballots, files));
    };
    for (const { box } of ticks) {
      box.onchange = () => {
        if (this.ballots.length > 0) more([]);
      };
    }
    return card(
      "Recount it",
      p("Add your own copies of the ballot files, and of any roll. They stay on this computer."),
      row(
        chooser("Add ballot files", more, { multiple: true }),
        reply.hasBallots &&
          button("Recount the published rankings", () => {
            this.recount([]);
          }),
        button("Forget my files", () => {
          this.ballots = [];
          fill(this.recounted);
        }),
      ),
      ticks.length > 1 &&
        fold(
          "Which contests",
          ticks.map(({ element }) => element),
        ),
      this.recounted,
    );
  }

  private signCard(): HTMLElement {
    const sign = async () => {
      const { key } = this.keys;
      if (!key) throw new Error(this.keys.wanted);
      const { fileName, blobs } = await this.ask(
        "sign",
        { ...key.request, out: "/out/signed.zip" },
        key.folders,
      );
      download(blobs[0] ?? new Blob(), fileName);
      fill(
        this.signed,
        notice(
          "good",
          p(`Signed. ${fileName} has your signature as well as the others. Publish that one.`),
        ),
      );
    };
    return card(
      "For a teller: add my signature",
      p("A signature says that you stand by this result, so recount it first if you can."),
      this.keys.element,
      row(
        button("Sign and download", () => {
          attempt(this.signed, sign);
        }),
      ),
      this.signed,
    );
  }
}
