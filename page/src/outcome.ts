// A result and its report, as both the officer and the checker see them.
import { bullets, button, card, type Child, code, facts, h, hint, notice, p, row } from "./dom";
import type { Outcome } from "./protocol";

export function winners(outcome: Outcome): Child {
  return [
    outcome.contests.map((contest) =>
      card(
        contest.title,
        h(
          "p",
          { className: `winner ${contest.filled && !contest.provisional ? "good" : "doubt"}` },
          contest.verdict,
        ),
        contest.provisional &&
          notice("doubt", p(h("strong", {}, "Provisional. "), contest.provisional)),
        facts([
          ...contest.facts,
          { label: "Outcome fingerprint", text: code(contest.fingerprint) },
        ]),
        hint("Any recount of the same ballots gives this same outcome fingerprint."),
        contest.warnings.length > 0 && notice("doubt", bullets(contest.warnings)),
      ),
    ),
    outcome.warnings.length > 0 && card("Warnings about the files", bullets(outcome.warnings)),
    outcome.rulings.length > 0 &&
      card("Rulings, made after the rules were published", bullets(outcome.rulings)),
  ];
}

/** The frame may run no script. It shares this page's origin only so that it can be printed. */
export function reportCard(html: string, aside?: string): HTMLElement {
  const frame = h("iframe", { title: "The report" });
  frame.setAttribute("sandbox", "allow-same-origin allow-modals");
  // Otherwise the report's own links would be taken as leading to this page.
  frame.srcdoc = html.replace("<head>", '<head><base href="about:srcdoc">');
  return card(
    "The report",
    aside && hint(aside),
    row(button("Print the report", () => frame.contentWindow?.print())),
    frame,
  );
}
