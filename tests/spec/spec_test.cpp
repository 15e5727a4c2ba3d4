#include <set>

#include "base/error.hpp"
#include "spec/commitment.hpp"
#include "spec/reader.hpp"
#include "spec/writer.hpp"
#include "support/catch.hpp"

namespace stablevote::spec {
namespace {

const std::string opening = "spec_version: 1\nelection: {name: Test}\ncontests:\n  - id: chair\n";

const std::string every_key = R"(spec_version: 1
election: {name: Test, organization: "No", date: 2026-03-09, eligible_voters: 41, quorum: 50%}
contests:
  - id: chair
    title: "Ward #3: \"east\""
    seats: 2
    method: smith-stable
    walk: full
    candidates: [Ines, {name: Omar, aliases: [O. Mott, "007"]}, {name: "null", withdrawn: true}]
    write_in_labels: [UWI]
    rules: {unranked: abstain, overvote: skip}
    tiebreak: {seed: 007}
    sources:
      - {path: a.csv, separator: tab, columns: [1, x], count_column: "", best_rank: highest}
      - b.blt
  - id: other
    tiebreak: {method: order, order: [B, A]}
signers:
  - {name: Ada, role: Teller, fingerprint: )" +
                              std::string(64, 'A') + "}\n";

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  const std::size_t at = text.find(from);
  REQUIRE(at != std::string::npos);
  return text.replace(at, from.size(), to);
}

}  // namespace

TEST_CASE("values are taken as written, with no guessing of types") {
  const Spec spec = read_spec("e.yaml", every_key);
  CHECK(spec.election.organization == "No");
  CHECK(spec.election.quorum == 21);
  CHECK(spec.contests[0].tiebreak.seed == "007");
  CHECK(spec.contests[0].sources[0].decoding.separator == '\t');
  CHECK(spec.contests[0].sources[1].path == "b.blt");
  CHECK(spec.signers[0].fingerprint == std::string(64, 'a'));
  CHECK(spec.signatures_required == 1);
  CHECK(read_spec("e.yaml", opening + "    seats: 010\n").contests[0].seats == 10);
}

TEST_CASE("a spec that is written reads back the same") {
  const Spec spec = read_spec("e.yaml", every_key);
  const Remarks remarks{"spec.schema.json", {{"chair", {"two\nlines: here"}}}};
  CHECK(read_spec("again", write_spec(spec)) == spec);
  CHECK(read_spec("again", write_spec(spec, &remarks)) == spec);
}

TEST_CASE("a spec reads the same however it was saved") {
  const Spec spec = read_spec("e.yaml", every_key);
  std::string crlf;
  std::string cr;
  std::string utf16 = "\xFF\xFE";
  for (const char c : every_key) {
    crlf += c == '\n' ? "\r\n" : std::string(1, c);
    cr += c == '\n' ? '\r' : c;
    utf16 += {c, '\0'};
  }
  for (const std::string& saved :
       {crlf, cr, utf16, "\xEF\xBB\xBF" + every_key, "---\n" + every_key + "---\n"}) {
    CHECK(read_spec("e.yaml", saved) == spec);
  }
}

TEST_CASE("each fault is named, with its place and its cure") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"    rules: {unrankd: last}",
       R"(e.yaml, line 5, column 13: "unrankd" is not a key of "rules". Did you mean "unranked"?)"},
      {"    seats: 1\n    seats: 2",
       R"(line 6, column 5: the key "seats" is repeated from line 5)"},
      {"    seats: two",
       R"("seats" needs a whole number from 1 up, in digits alone, but has "two")"},
      {"    method: stabel", R"(Did you mean "stable"?)"},
      {"    candidates: Ines", R"("candidates" needs a list)"},
      {"    candidates: [Ines, INES]", "is already a candidate's name"},
      {"    candidates: [Ines, {name: Omar, aliases: [ines]}]", R"(is an alias of "Omar" here)"},
      {"    candidates: [Ines]\n    write_in_labels: [Ines]", "is a write-in label here"},
      {"    candidates: [Ines, null]", "needs text, but has nothing"},
      {"    candidates: [\"a\\eb\"]", "control character"},
      {"    title: \"a\\Nb\\0\"", "has an escape"},
      {"    title: Ward #3", "would cut \"Ward #3\" short"},
      {"    title: \"Chair\n    seats: 2", "never closed"},
      {"    title: 'Members'' chair\n    seats: 2", "never closed"},
      {"    title: 'Chair\n    seats: 2  # the members'", "never closed"},
      {"    title: In\xE9s", "line 5: \"title: In\\xE9s\" is not in the UTF-8 encoding"},
      {"    title: &a x\n    method: *a", "double quotes"},
      {"    rules: &a {}\n    tiebreak: *a", "alias"},
      {"\tseats: 2", "not tabs"},
      {"    seats:\u00A02\n    walk: full", "no-break spaces"},
      {"---\nmore: 1", "second document"},
      {"  - id: CHAIR", "two contests have the id"},
      {"  - id: ../up", "cannot be an id"},
      {"  - title: x", R"(lacks the key "id")"},
      {"    tiebreak: {method: order}", R"(lacks the key "order")"},
      {"    tiebreak: {method: none, seed: x}", R"("seed" goes with "method: lot")"},
      {"    candidates: [A, B]\n    tiebreak: {method: order, order: [A]}",
       R"(the order lacks "B")"},
      {"    sources: [a.csv, ./a.csv]", "listed twice"},
      {"    sources: [{path: a, sha256: abc}]", "64 hexadecimal digits"},
      {"signatures_required: 1", "more signatures are required"},
      {"    title: " + std::string(100, '['), "deeper than the limit"},
  };
  for (const auto& [lines, message] : cases) {
    CAPTURE(lines);
    CHECK_THROWS_WITH(read_spec("e.yaml", opening + lines + '\n'), says(message));
  }
  for (const char* text : {"", ",", "just text", "[a, b]"})
    CHECK_THROWS_AS(read_spec("e.yaml", text), Error);
  CHECK_THROWS_WITH(read_spec("e.yaml", "spec_version: 2\nnew: key"), says("later release"));
  CHECK_THROWS_WITH(read_spec("e.yaml", opening + "    seats: x\n    walk: y\n"),
                    says("line 5") && says("line 6"));
}

TEST_CASE("a bundle of release 1 opens though a quotation in its spec ran on") {
  const std::string text = opening + "    title: 'Chair\n    seats: 2\n    walk: The members'\n";
  CHECK_THROWS_WITH(read_spec("e.yaml", text), says("quotation mark"));
  CHECK(read_spec("e.yaml", text, Quotes::as_release_1).contests[0].seats == 1);
}

TEST_CASE("the rules fingerprint is blind to the order of a set, and to a default spelt out") {
  const auto fingerprint = [](const std::string& text) {
    return rules_fingerprint(read_spec("e.yaml", text));
  };
  using Edits = std::vector<std::pair<std::string, std::string>>;
  for (const auto& [from, to] : Edits{{"[O. Mott, \"007\"]", "[\"007\", O. Mott]"},
                                      {"overvote: skip", "overvote: skip, equal_ranks: allow"},
                                      {"- b.blt", "- b.blt\n      - {path: c.blt, ballots: 7}"},
                                      {"[B, A]}", "[B, A]}\n    sources: [late.csv]"}}) {
    CAPTURE(to);
    CHECK(fingerprint(replaced(every_key, from, to)) == fingerprint(every_key));
  }
  // Otherwise a file could escape the keys that were promised for it.
  CHECK(fingerprint(replaced(every_key, "      - b.blt\n", "")) != fingerprint(every_key));
}

}  // namespace stablevote::spec
