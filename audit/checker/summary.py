"""What is printed of a bundle that has passed."""
from __future__ import annotations

import json

from .faults import Json
from .fingerprints import outcome_fingerprint

NOT_CHECKED = """Not checked:
  the reports' words: believe the lines above, or run `stablevote verify`
  election.yaml, beyond its hash: that it agrees with the lines above and the rules fingerprint
  each count's tolerance, and the titles, warnings and other remarks in result.json
  who would be elected without any rulings: only a recount shows that
  the original ballot files: only a recount from them shows that they give these tables"""


def describe(contest: Json) -> list[str]:
    tiebreak = contest["tiebreak"]
    lines = [f"Contest {contest['id']}: {contest['status']} (method {contest['method']}, seats "
             f"{contest['seats']}, ballots {contest['ballots']['read']}, steps {contest['steps']})"]
    for count in contest["counts"]:
        if len(count["winners"]) > 1:
            lines += [f"  Tied: {contest['candidates'][a]}" for a in count["winners"]]
            by = {"lot": f", seed {tiebreak['seed']!a}", "order": f" {tiebreak['order']}"}
            lines.append(f"  Tiebreak: {tiebreak['method']}{by.get(tiebreak['method'], '')}")
        if count["elected"] is not None:
            lines.append(f"  Elected: {contest['candidates'][count['elected']]}")
    bylaws = {key: value for key, value in contest.get("bylaws", {}).items()
              if value and key != "harmless_ties"}
    if bylaws or any(each["fate"] != "elected" for each in contest.get("decisions", [])):
        lines.append(f"  Bylaws: {json.dumps(bylaws, ensure_ascii=False)}")
        lines += [f"  Decision: {json.dumps(each, ensure_ascii=False)}"
                  for each in contest["decisions"]]
    if contest.get("receipts"):
        lines.append("  The receipts give this table, and the account of ballots.")
    if contest["ballots"]["redacted"]:
        lines.append(f"  Caveat: {contest['ballots']['redacted']} redacted ballots could not be "
                     "read. Unless the lead is larger, they could change the winner.")
    if contest.get("without_rulings"):
        lines.append("  The bundle says that this outcome "
                     f"{'depends' if contest['depends_on_rulings'] else 'does not depend'} "
                     "on its rulings.")
    return lines + [f"  Fingerprint: {contest['fingerprint']}",
                    f"  Outcome fingerprint: {outcome_fingerprint(contest)}",
                    "  The published ballots give this table." if contest["published"] else
                    "  Only a voter can check their own receipt." if contest.get("receipts") else
                    "  No ballots are published: the table is taken as given."]
