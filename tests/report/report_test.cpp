// What holds of layout 1, or of both layouts.
#include "report/report.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <set>

#include "base/text.hpp"
#include "report/elections.hpp"
#include "report/outline.hpp"
#include "report/reading.hpp"
#include "report/summary.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

using namespace stablevote;
using namespace stablevote::test;
using count::Method;
using count::Walk;

namespace {

std::multiset<std::string> set_of(const Names& items) { return {items.begin(), items.end()}; }

std::string text_of(const record::CountedContest& contest) {
  return report::render(record_of({contest})).text;
}

std::string run_in_shell(const std::string& script) {
  const Scratch scratch;
  FILE* shell = popen(("sh '" + scratch.write("lot.sh", script).string() + "'").c_str(), "r");
  REQUIRE(shell != nullptr);
  std::array<char, 128> output{};
  const std::size_t length = std::fread(output.data(), 1, output.size(), shell);
  CHECK(pclose(shell) == 0);
  return {output.data(), length};
}

const Pairwise paper_five = table_of({{0, 6, -8, 12, 20},
                                      {-6, 0, 4, -2, 16},
                                      {8, -4, 0, -10, 18},
                                      {-12, 2, 10, 0, -14},
                                      {-20, -16, -18, 14, 0}},
                                     100);

const Names four_candidate_matches{"1. A vs. D: margin of 12. Without D, A loses: C wins",
                                   "2. D vs. C: margin of 10. Without C, D loses: A wins",
                                   "3. C vs. A: margin of 8. Without A, C loses: D wins",
                                   "4. A vs. B: margin of 6. Without B, A wins",
                                   "The count stops. A wins this step."};

}  // namespace

TEST_CASE("Glasgow reads as the paper's Example 2") {
  // The leading group's votes in Govan in 2007, and those of one candidate outside it.
  const record::CountedContest govan = counted_contest(
      {"Butt", "Dornan", "Flanagan", "Hunter"},
      {{0, 2165, 2201, 3162}, {3089, 0, 2992, 3557}, {3226, 2390, 0, 3654}, {3641, 3578, 3568, 0}},
      {.method = Method::smith_stable, .walk = Walk::full_walk});
  const Names matches{
      "Dornan is elected.",
      "Step 1. The leading group alone",
      "1. Dornan vs. Flanagan: margin of 602. Without Flanagan, Dornan loses: Hunter wins",
      "2. Flanagan vs. Hunter: margin of 86. Without Hunter, Flanagan loses: Dornan wins",
      "3. Hunter vs. Dornan: margin of 21. Without Dornan, Hunter loses: Flanagan wins",
      "4. Dornan vs. Hunter: margin of -21. Dornan is not defeated by Hunter:",
      "Dornan beats Flanagan by 602, who beats Hunter by 86",
      "Without Hunter, Dornan wins",
      "The count stops."};
  check_in_order(text_of(govan), matches);
  check_in_order(report::render(latest_record_of({govan})).text, matches);
  check_in_order(text_of(govan),
                 {"Does beat Dornan, by 21, but that is the weakest link in a cycle"});
}

TEST_CASE("the paper's four- and five-candidate examples read as it has them") {
  const bool latest = GENERATE(false, true);
  const auto full_walk = [&](const Names& names, const Pairwise& table) {
    const record::CountedContest contest = counted_contest(names, table, {.walk = Walk::full_walk});
    return report::render(latest ? latest_record_of({contest}) : record_of({contest})).text;
  };
  Pairwise four(paper_five.begin(), paper_five.end() - 1);
  for (auto& row : four) row.pop_back();
  check_in_order(full_walk({"A", "B", "C", "D"}, four), four_candidate_matches);

  Names five_says{"1. A vs. E: margin of 20. Without E, A wins (step 2).", "The count stops.",
                  "Step 2. Without E"};
  five_says.insert(five_says.end(), four_candidate_matches.begin(), four_candidate_matches.end());
  five_says.emplace_back(latest ? "Step 3. Without D and E" : "Side branches ====");
  check_in_order(full_walk({"A", "B", "C", "D", "E"}, paper_five), five_says);
}

TEST_CASE("every sub-election is once in each report, and the two say the same") {
  for (unsigned seed = 0; seed < 192; ++seed) {
    INFO("seed " << seed);
    const std::size_t size = 2 + seed % 5;
    const record::CountedContest contest = counted_contest(
        numbered_names(size), table_of(random_margins(size, seed % 3 == 0 ? 1 : 9, seed), 100),
        {.seats = seed % 7 == 0 ? 3U : 1U,
         .method = static_cast<Method>(seed % 4),
         .walk = static_cast<Walk>(seed / 4 % 2),
         .tiebreak = {.method = seed % 11 == 0 ? count::Tiebreak::Method::none
                                               : count::Tiebreak::Method::lot}});
    const report::Reports reports =
        report::render(seed < 96 ? record_of({contest}) : latest_record_of({contest}));
    check_sound(reports);

    Names numbers;
    Names missing;
    for (count::StepNumber step = 1; step <= contest.trace->size(); ++step) {
      numbers.push_back(std::to_string(step));
      const std::string words = report::explain(contest, step);
      if (!holds(reports.text, words)) missing.push_back(words);
      const std::string sentences = tidy(words);
      for (const count::Match& match : contest.trace->step(step).matches) {
        const Names& names = contest.totals.candidates;
        const std::string line = names[match.a] + " vs. " + names[match.b] + ": margin of " +
                                 std::to_string(match.margin) + '.';
        if (match.outcome != count::Outcome::already_won && !holds(sentences, line))
          missing.push_back(line);
      }
    }
    CHECK(set_of(between(reports.text, "\nStep ", ".")) == set_of(numbers));
    CHECK(set_of(between(reports.html, " id=\"step-", "\"")) == set_of(numbers));

    const std::string flowing = tidy(replaced(reports.text, "\n! ", "\n"));
    for (const std::string tag : {"p", "li", "dd"}) {
      for (const std::string& piece : between(reports.html, '<' + tag + '>', "</" + tag + '>')) {
        if (!holds(piece, "<small>") && !holds(flowing, tidy(shown(piece))))
          missing.push_back(piece);
      }
    }
    CHECK(missing == Names());
    // What a chain or a list of names would leave behind if it came out empty.
    for (const char* gap : {": .", ": ,", " ,", "  ", "()"}) CHECK_FALSE(holds(flowing, gap));
  }
}

TEST_CASE("past its limit the report says what it holds, and has the deciding chain") {
  const record::CountedContest contest =
      counted_contest(numbered_names(14), table_of(random_margins(14, 50, 1), 100),
                      {.id = "board", .method = Method::simple_stable});
  const std::size_t all = contest.trace->size();
  REQUIRE(all > report::most_steps);
  const report::Reports reports = report::render(record_of({contest}));
  check_sound(reports);
  CHECK(between(reports.text, "\nStep ", ".").size() == report::most_steps);
  const Names ids = between(reports.html, " id=\"step-", "\"");
  REQUIRE(ids.size() == report::most_steps);

  const std::size_t deciding = between(reports.html, "class=\"step deciding", ">").size();
  const std::set<std::string> first(ids.begin(),
                                    ids.begin() + static_cast<std::ptrdiff_t>(deciding));
  for (count::Step step = contest.trace->step(1); !step.matches.empty();) {
    CHECK(first.contains(std::to_string(step.number)));
    const auto wins = [](const count::Match& match) {
      return match.outcome == count::Outcome::wins;
    };
    step = contest.trace->step(std::find_if(step.matches.begin(), step.matches.end(), wins)->step);
  }
  check_in_order(reports.text.substr(0, reports.text.find("\nStep 1.")),
                 {"The count took " + grouped_number(static_cast<Votes>(all)) + " steps.",
                  "leaves out the other " + grouped_number(static_cast<Votes>(all - 5000)),
                  "stablevote explain DIR --contest board --step N"});
  CHECK(holds(reports.html, ", not in this report)"));
}

TEST_CASE("a match that is skipped for a bystander says so, and the word is explained") {
  const record::CountedContest contest =
      counted_contest(numbered_names(14), table_of(random_margins(14, 50, 1), 100));
  const report::Reports reports = report::render(record_of({contest}));
  check_sound(reports);
  std::size_t skipped = 0;
  for (count::StepNumber step = 1; step <= contest.trace->size(); ++step) {
    for (const count::Match& match : contest.trace->step(step).matches) {
      skipped += match.outcome == count::Outcome::bystander ? 1 : 0;
    }
  }
  REQUIRE(skipped > 0);
  CHECK(between(reports.html, "is a bystander, so", ".").size() == skipped);
  check_in_order(reports.text, {"saves work on bystanders", "is proved to have the same winners"});
}

TEST_CASE("a wide table loses no figure") {
  constexpr std::size_t size = 40;
  Pairwise table(size, std::vector<Votes>(size));
  for (std::size_t a = 0; a < size; ++a) {
    for (std::size_t b = 0; b < size; ++b) {
      if (a != b)
        table[a][b] = (a < b ? 9'000'000'000 : 1'000'000'000) + static_cast<Votes>(a * size + b);
    }
  }
  const report::Reports reports =
      report::render(record_of({counted_contest(numbered_names(size), table)}));
  check_sound(reports);
  const Names words = between(' ' + tidy(reports.text), " ", " ");
  const std::set<std::string> in_text(words.begin(), words.end());
  const std::multiset<std::string> won = set_of(between(reports.html, "<td class=\"win\">", " "));
  const std::multiset<std::string> lost = set_of(between(reports.html, "<td class=\"loss\">", " "));
  Names missing;
  for (std::size_t a = 0; a < size; ++a) {
    for (std::size_t b = 0; b < size; ++b) {
      const std::string votes = grouped_number(table[a][b]);
      if (a != b && (!in_text.contains(votes) || (a < b ? won : lost).count(votes) != 1))
        missing.push_back(votes);
    }
  }
  CHECK(missing == Names());
}

TEST_CASE("hostile text stays text, and the lot's command survives copying") {
  const std::string hostile = GENERATE(
      as<std::string>(), "<img src=x onerror=\"alert(1)\"> &amp;", "</text></svg></title><img>",
      "\x1B[2J\x01\x0E\x0F\x10\r\n\t", "{} {0} %s %n \\c \\0101 \\", "'; echo $(id) `id` !! '",
      "-v  x ",
      "\xE2\x80\xAE"
      "detcele",
      "\xFF\xC3", "ليلى 12 (3)", std::string(300, 'W'), replaced(std::string(60, '.'), ".", "山"));
  INFO(printable(hostile));
  record::Record record = (GENERATE(false, true) ? latest_record_of : record_of)(
      {counted_contest({hostile, "Plain"}, {{0, 5}, {5, 0}},
                       {.id = hostile,
                        .title = hostile,
                        .candidates = {{hostile, {hostile}}},
                        .write_in_labels = {hostile},
                        .tiebreak = {.seed = hostile},
                        .seed_source = hostile,
                        .sources = {{.path = hostile, .rank_labels = {hostile}}}})});
  record.election = {.name = hostile,
                     .organization = hostile,
                     .date = hostile,
                     .contact = hostile,
                     .roll = spec::Roll{hostile}};
  record.signers = {{hostile, hostile, hostile}};
  record.inputs[0] = {{hostile, 1, hostile}, {{hostile, hostile}}};
  record.warnings = {Warning("format-1", hostile)};
  record.provenance = {hostile, hostile, hostile};
  record::CountedContest& contest = record.contests[0];
  contest.warnings = record.warnings;
  contest.totals.withdrawn = {hostile};
  contest.totals.files = contest.totals.precincts = {{hostile}, {hostile}};
  contest.published = {hostile};

  const report::Reports reports = report::render(record);
  check_sound(reports);
  CHECK(is_utf8(reports.html));
  CHECK_FALSE(holds(reports.html, "<img"));
  const bool is_labelled = holds(reports.text, "The long names in full");
  CHECK(holds(tidy(reports.text), "Option A and Plain tied.") == is_labelled);
  CHECK(holds(shown(reports.html), printable(hostile) + " and Plain tied.") != is_labelled);
  const report::Summary summary = report::summarize(record, contest);
  CHECK(summary.title == printable(hostile));
  const std::string said = summary.verdict + summary.reasons.at(0) + summary.closeness;
  CHECK(printable(said) == said);

  const std::multiset<std::string> lots{count::lot(hostile, hostile, hostile) + "  -\n",
                                        count::lot(hostile, hostile, "Plain") + "  -\n"};
  std::multiset<std::string> from_text;
  std::multiset<std::string> from_html;
  for (const std::string& rest : between(reports.text, "\n    printf ", "\n\n")) {
    from_text.insert(run_in_shell("    printf " + rest));
  }
  for (const std::string& rest : between(reports.html, "<pre>printf ", "</pre>")) {
    from_html.insert(run_in_shell("printf " + shown(rest)));
  }
  CHECK(from_text == lots);
  CHECK(from_html == lots);
}

TEST_CASE("the summary never hides a tie") {
  const Pairwise level = table_of(random_margins(6, 0, 1), 10);
  const record::Record record = record_of(
      {counted_contest({"A", "B"}, {{0, 5}, {5, 0}},
                       {.tiebreak = {count::Tiebreak::Method::order, "", {"B", "A"}}}),
       counted_contest({"A", "B"}, {{0, 5}, {5, 0}}, {.tiebreak = {count::Tiebreak::Method::none}}),
       counted_contest(numbered_names(6), level, {.seats = 5})});
  const auto verdict = [&](std::size_t i) {
    return report::summarize(record, record.contests[i]).verdict;
  };
  CHECK_THAT(verdict(0),
             says("B is elected. A and B tied. The tie was settled for B by the order"));
  CHECK_THAT(verdict(1), says("Nobody is elected: the count ended in a tie. A and B tied."));
  CHECK_THAT(verdict(2), says("tied for seat 3.") && says("There was also a tie for seat 4."));
  CHECK_THAT(report::summarize(record, record.contests[2]).provisional, says("Nobody drew lots"));
  const report::Summary summary = report::summarize(record, record.contests[0]);
  CHECK(summary.reasons == Names{"A and B are level head to head, with 5 votes each."});
  CHECK(summary.account == "10 ballots read: 10 counted, 0 blank, 0 rejected.");
}

TEST_CASE("closeness is given as a bound, or not at all") {
  record::CountedContest contest = counted_contest({"A", "B"}, {{0, 30}, {10, 0}});
  contest.tolerances = {19};
  check_in_order(text_of(contest), {"At least 10 ballots would have to change", "lower bound"});
  contest.tolerances = {1};
  check_in_order(text_of(contest), {"No useful bound is known."});
}

TEST_CASE("what overflows the certificate or a list is pointed to") {
  record::Record record = record_of({counted_contest({"A", "B"}, {{0, 3}, {1, 0}})});
  record.inputs.resize(5001, record.inputs[0]);
  record.contests[0].warnings.assign(9, {"format-1", std::string(200, 'w')});
  record.recount_of = record::RecountOf{.manifest_sha256 = record.spec_sha256};
  const report::Reports reports = report::render(record);
  check_sound(reports);
  check_in_order(replaced(reports.text, "\n! ", "\n"),
                 {"This recount confirms", "for 7 more warnings", "Declaration",
                  "the first 5,000 of 5,001 inputs"});
}

TEST_CASE("a contest with no candidate is reported") {
  const record::Record record = record_of({counted_contest({}, {})});
  check_sound(report::render(record));
  check_sound(report::render(latest_record_of(record.contests)));
  CHECK(report::summarize(record, record.contests[0]).verdict ==
        "Nobody is elected: no candidate stood.");
}
