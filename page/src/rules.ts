// The form for the rules. Each control stands for one key of the spec, and the program checks them.
import {
  button,
  type Child,
  choices,
  field,
  fill,
  fold,
  h,
  hint,
  linesOf,
  row,
  textArea,
  textBox,
  tick,
} from "./dom";
import type { ContestForm, Form, Keys } from "./protocol";

function inner(keys: Keys, key: string): Keys {
  return (keys[key] ??= {}) as Keys;
}

/** Makes controls that write into the form, and call `changed` when the user has done with one. */
class Controls {
  constructor(readonly changed: () => void) {}

  private bind(control: HTMLElement, store: () => void): void {
    control.addEventListener("change", () => {
      store();
      this.changed();
    });
  }

  text(label: string, keys: Keys, key: string, help?: string): HTMLElement {
    const box = Object.assign(textBox(), { value: (keys[key] as string | undefined) ?? "" });
    this.bind(box, () => (keys[key] = box.value));
    return field(label, box, help);
  }

  choice(
    label: string,
    keys: Keys,
    key: string,
    options: [string, string][],
    help?: string,
  ): HTMLElement {
    const list = choices(options);
    if (keys[key]) list.value = keys[key] as string;
    this.bind(list, () => (keys[key] = list.value));
    return field(label, list, help);
  }

  yes(label: string, keys: Keys, key: string): HTMLElement {
    const { box, element } = tick(label, { checked: keys[key] === "true" });
    this.bind(box, () => (keys[key] = String(box.checked)));
    return element;
  }

  lines(
    label: string,
    items: string[],
    store: (items: string[]) => void,
    help?: string,
  ): HTMLElement {
    const area = textArea(items.join("\n"), Math.min(Math.max(items.length + 1, 2), 12));
    this.bind(area, () => {
      store(linesOf(area.value));
    });
    return field(label, area, help);
  }

  list(label: string, keys: Keys, key: string, help?: string): HTMLElement {
    return this.lines(
      label,
      (keys[key] as string[] | undefined) ?? [],
      (items) => (keys[key] = items),
      help,
    );
  }
}

const pair = (...children: Child[]) => h("div", { className: "pair" }, children);

function whoMayVote(election: Keys, controls: Controls, addRoll: HTMLElement): HTMLElement {
  const roll = inner(election, "roll");
  return fold(
    "Who may vote: a roll, a quorum, repeat votes",
    hint(
      roll.path
        ? `The roll is ${roll.path as string}.`
        : "A roll is a CSV or Excel list of those who may vote, by address or member number.",
    ),
    row(addRoll),
    roll.path && [
      pair(
        controls.text(
          "The roll's column of voters",
          roll,
          "column",
          "Its heading. Leave it empty if that is plain.",
        ),
        controls.text(
          "The roll's column of weights",
          roll,
          "weight_column",
          "Such as Shares. Empty for one vote each.",
        ),
      ),
      controls.text("The roll's sheet", roll, "sheet", "Only for a workbook with several."),
    ],
    pair(
      controls.text("Eligible voters", election, "eligible_voters", "A roll gives this by itself."),
      controls.text("Quorum", election, "quorum", "A number of ballots, or a share such as 25%."),
    ),
    controls.choice("If someone votes more than once", election, "repeat_votes", [
      ["error", "Stop and ask"],
      ["last", "Their last ballot counts"],
      ["first", "Their first ballot counts"],
      ["count", "All their ballots count"],
    ]),
    controls.yes(
      "Nobody may win two contests: each is counted without the winners of those above it",
      election,
      "one_office_each",
    ),
  );
}

function eachCandidate(contest: ContestForm, controls: Controls): Child {
  return contest.candidates.map((candidate) =>
    fold(
      candidate.name,
      controls.list("Other spellings, one to a line", candidate, "aliases"),
      controls.list("Groups, such as an employer, one to a line", candidate, "groups"),
      controls.text(
        "Majority needed over the default option",
        candidate,
        "majority",
        "Such as 3:1. Empty for a simple majority.",
      ),
      controls.yes("Withdrawn", candidate, "withdrawn"),
    ),
  );
}

function whoMaySit(contest: ContestForm, controls: Controls): HTMLElement {
  const option = inner(contest, "default_option");
  const sitting = Object.entries(inner(contest, "sitting")).map(
    ([group, members]) => `${group}: ${members as string}`,
  );
  const storeSitting = (lines: string[]) => {
    contest.sitting = Object.fromEntries(
      lines.map((line) => {
        const colon = line.lastIndexOf(":");
        return colon < 0
          ? [line, "?"]
          : [line.slice(0, colon), line.slice(colon + 1).trim() || "?"];
      }),
    );
  };
  return fold(
    "Who may sit: terms, caps, “none of the above”",
    controls.text(
      "The default option",
      option,
      "name",
      "The name of an option such as Re-open nominations. Nobody below it is elected.",
    ),
    pair(
      controls.choice("Candidates must", option, "rule", [
        ["cutoff", "Finish above it"],
        ["must-beat", "Also beat it head to head"],
      ]),
      controls.text(
        "With at least this many votes",
        option,
        "quorum",
        "Only if they must beat it.",
      ),
    ),
    controls.list(
      "Terms, one line for each seat",
      contest,
      "terms",
      "The first goes to whoever is elected first.",
    ),
    pair(
      controls.text(
        "Places in the finishing order",
        contest,
        "places",
        "A number, or all. Vacancies are filled from it.",
      ),
      controls.text(
        "Most members from one group",
        contest,
        "cap",
        "Give the candidates their groups first.",
      ),
    ),
    controls.lines(
      "Sitting members, by group",
      sitting,
      storeSitting,
      "A line such as Acme: 1 for each group.",
    ),
  );
}

function ties(contest: ContestForm, controls: Controls): HTMLElement {
  const tiebreak = inner(contest, "tiebreak");
  return fold(
    "Ties, and ballots with mistakes",
    controls.choice("A tie is settled", tiebreak, "method", [
      ["lot", "By lot"],
      ["order", "By an order of priority"],
      ["none", "Not at all: the seat stays empty"],
    ]),
    pair(
      controls.text(
        "The seed of the lot",
        tiebreak,
        "seed",
        "Drawn at random here. It is fair only if nobody can try others: publish it before the vote.",
      ),
      controls.text(
        "Or its future public source",
        tiebreak,
        "seed_source",
        "Such as dice thrown after the close. Fill the seed in then.",
      ),
    ),
    controls.list("The order of priority, one name to a line", tiebreak, "order"),
    pair(
      controls.choice("Two candidates at one rank", inner(contest, "rules"), "equal_ranks", [
        ["allow", "Are ranked equally"],
        ["overvote", "Are a mistake: the ballot ends there"],
      ]),
      controls.choice("A name that is not listed", inner(contest, "rules"), "unknown_name", [
        ["error", "Stop and ask"],
        ["ignore", "Pass over it"],
        ["reject", "Reject the ballot"],
      ]),
    ),
  );
}

function contestFields(contest: ContestForm, controls: Controls, remove?: () => void): HTMLElement {
  const details = h("div", {}, eachCandidate(contest, controls));
  const storeNames = (names: string[]) => {
    const before = [...contest.candidates];
    contest.candidates = names.map((name) => {
      const known = before.findIndex((candidate) => candidate.name === name);
      return (known < 0 ? undefined : before.splice(known, 1)[0]) ?? { name };
    });
    fill(details, eachCandidate(contest, controls));
  };
  return h(
    "fieldset",
    {},
    h("legend", {}, (contest.title as string | undefined) ?? "The contest"),
    pair(
      controls.text("Title", contest, "title"),
      controls.text("Seats", contest, "seats", "Filled one at a time, which is not proportional."),
    ),
    controls.lines(
      "Candidates, one to a line",
      contest.candidates.map(({ name }) => name),
      storeNames,
    ),
    controls.choice("Candidates whom a voter left out", inner(contest, "rules"), "unranked", [
      ["", "Not decided: count them last, and warn if it matters"],
      ["last", "Come below all whom that voter ranked"],
      ["abstain", "Are compared with nobody on that ballot"],
    ]),
    fold("Each candidate: spellings, groups, withdrawal", details),
    ties(contest, controls),
    whoMaySit(contest, controls),
    remove && row(button("Remove this contest", remove)),
  );
}

/** `changed` is told whether the form must be drawn afresh. */
export function rulesForm(
  form: Form,
  addRoll: HTMLElement,
  changed: (redraw: boolean) => void,
): Child {
  const controls = new Controls(() => {
    changed(false);
  });
  const { election, contests } = form;
  const addContest = () => {
    let number = contests.length + 1;
    while (contests.some(({ id }) => id === `contest-${String(number)}`)) number++;
    const seed = inner(contests[0] ?? {}, "tiebreak").seed;
    contests.push({
      id: `contest-${String(number)}`,
      title: `Contest ${String(number)}`,
      candidates: [],
      tiebreak: { seed },
    });
    changed(true);
  };
  const remover = (index: number) => () => {
    contests.splice(index, 1);
    changed(true);
  };
  return [
    pair(
      controls.text("Name of the election", election, "name", "It heads the certificate."),
      controls.text("Organisation", election, "organization"),
    ),
    pair(
      controls.text("Date", election, "date"),
      controls.text("Whom a candidate should ask", election, "contact"),
    ),
    whoMayVote(election, controls, addRoll),
    contests.map((contest, i) =>
      contestFields(contest, controls, contests.length > 1 ? remover(i) : undefined),
    ),
    row(button("Add a contest", addContest)),
  ];
}
