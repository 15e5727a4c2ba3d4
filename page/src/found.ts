// What was read from the ballot files, for the officer to hold against what the voters meant.
import { bullets, type Child, facts, fold, h, hint, notice, p } from "./dom";
import type { FoundContest, Review } from "./protocol";

function account(contest: FoundContest): string {
  const figures: [number, string][] = [
    [contest.blank, "blank"],
    [contest.rejected, "rejected"],
  ];
  const apart: [number, string][] = [
    [contest.superseded, "replaced by another from the same voter"],
    [contest.notOnRoll, "from outside the roll"],
  ];
  const listed = (all: [number, string][]) =>
    all
      .filter(([n]) => n > 0)
      .map(([n, what]) => `${n.toLocaleString("en")} ${what}`)
      .join(" and ");
  const [among, besides] = [listed(figures), listed(apart)];
  return `${contest.read.toLocaleString("en")} read${among && `, with ${among}`}.${besides && ` Besides those, and left out: ${besides}.`}`;
}

function previews({ previews }: FoundContest): Child {
  const heads = ["Where", "In the file", "Read as (best first)"];
  return (
    previews.length > 0 &&
    h(
      "table",
      {},
      h("caption", {}, "The first few ballots. Is this what the voters meant?"),
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          heads.map((head) => h("th", { scope: "col" }, head)),
        ),
      ),
      h(
        "tbody",
        {},
        previews.map(({ place, written, ranking }) =>
          h(
            "tr",
            {},
            h("th", { scope: "row" }, place),
            h("td", {}, written || "Nothing"),
            h("td", { className: "ranking" }, ranking),
          ),
        ),
      ),
    )
  );
}

function contestFound(contest: FoundContest): Child {
  return [
    h("h3", {}, contest.title || "The contest"),
    facts([
      { label: "Candidates", text: contest.candidates.join("; ") },
      {
        label: "Default option",
        text: contest.defaultOption && `${contest.defaultOption}. Nobody below it is elected.`,
      },
      { label: "Ballots", text: account(contest) },
      { label: "Best is", text: contest.best.join("; ") },
      { label: "Voters known by", text: contest.voters.join("; ") },
      {
        label: "Columns left out",
        text: contest.columnsLeftOut.join(", ") || (contest.previews.length > 0 && "None"),
      },
      { label: "Rows left out", text: contest.rowsLeftOut.join("; ") },
    ]),
    contest.strangers.length > 0 &&
      fold(
        "Who is not on the roll",
        bullets(contest.strangers),
        hint("Only you see this. The result names no voter."),
      ),
    previews(contest),
  ];
}

export function whatWasFound({ found }: Review): Child {
  if (!found) return [];
  return [
    found.contests.filter((contest) => contest.best.length > 0).map(contestFound),
    found.warnings.length > 0 &&
      notice(
        "doubt",
        p(h("strong", {}, "Look at these before you count.")),
        bullets(found.warnings),
      ),
  ];
}
