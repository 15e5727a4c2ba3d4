// However a table is shuffled or its candidates are named, it gives the right rankings or stops.
#include <numeric>
#include <random>

#include "base/error.hpp"
#include "base/text.hpp"
#include "detect/lists.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"
#include "table_cases.hpp"

namespace stablevote::test {
namespace {

using Texts = std::vector<std::string>;
using Ranks = std::vector<std::size_t>;  // by candidate; 0 is unranked

enum class Layout { bare, grid, ranks, list };

struct Invented {
  Texts names;
  std::vector<Ranks> ballots;
  Layout layout;
  unsigned extras;  // a bit for each further column
};

// In a long election the last candidate is marked only after the rows that detection samples.
Invented invent(std::mt19937& random, bool is_long) {
  Invented election{{"Ines", "Omar", "Tova", "Yuri", "Zoe"},
                    {},
                    static_cast<Layout>(random() % 4),
                    static_cast<unsigned>(random())};
  election.names.resize(3 + random() % 3);
  const std::size_t ballots = is_long ? 1'060 : 12 + random() % 30;
  const bool truncates = random() % 3 != 0,
             ties = election.layout <= Layout::grid && random() % 4 == 0;
  for (std::size_t i = 0; i < ballots; ++i) {
    Ranks order(election.names.size() - (is_long && i < 1'020));
    std::iota(order.begin(), order.end(), 0);
    std::shuffle(order.begin(), order.end(), random);
    if (truncates && i != 0 && i + 1 != ballots) order.resize(1 + random() % order.size());
    Ranks& ranks = election.ballots.emplace_back(election.names.size());
    std::size_t rank = 0;
    for (const std::size_t candidate : order) {
      ranks[candidate] = rank += rank == 0 || !ties || random() % 4 != 0;
    }
  }
  return election;
}

// A header, then a row for each ballot.
std::vector<Texts> table_of(const Invented& election) {
  const Texts& names = election.names;
  const std::vector<Ranks>& ballots = election.ballots;
  const Layout layout = election.layout;
  const unsigned extras = election.extras;
  std::vector<Texts> rows(1 + ballots.size());
  const auto add = [&](const std::string& header, auto cell) {
    rows[0].push_back(header);
    for (std::size_t i = 0; i < ballots.size(); ++i) rows[i + 1].push_back(cell(i));
  };
  const auto at_rank = [&](std::size_t i, std::size_t rank) {
    const auto found = std::find(ballots[i].begin(), ballots[i].end(), rank);
    return found == ballots[i].end() ? "" : names[found - ballots[i].begin()];
  };
  if (extras & 1)
    add("Submitted at",
        [](std::size_t i) { return fmt::format("3/9/2026 {}:{:02}", i / 60, i % 60); });
  if (extras & 2) add("Ballot ID", [](std::size_t i) { return std::to_string(i + 1); });
  if (extras & 4) add("Polling place", [](std::size_t i) { return std::to_string(i * 7 % 9 + 1); });
  for (std::size_t c = 0; c < names.size() && layout != Layout::list; ++c) {
    if (layout == Layout::ranks) {
      add(fmt::format("Choice {}", c + 1), [&](std::size_t i) { return at_rank(i, c + 1); });
    } else {
      add(layout == Layout::grid ? "Chair [" + names[c] + "]" : names[c],
          [&](std::size_t i) { return ballots[i][c] == 0 ? "" : std::to_string(ballots[i][c]); });
    }
  }
  if (layout == Layout::list) {
    add("Your ranking", [&](std::size_t i) {
      Texts list;
      for (std::size_t rank = 1; !at_rank(i, rank).empty(); ++rank)
        list.push_back(at_rank(i, rank));
      return join(list, " > ");
    });
  }
  if (extras & 8) add("Any thoughts?", [](std::size_t i) { return i % 13 == 5 ? "Well run" : ""; });
  return rows;
}

std::string csv_of(const std::vector<Texts>& rows) {
  std::string text;
  for (const Texts& row : rows) text += join(row, ",") + '\n';
  return text;
}

// The pairwise table by names, worked out from the invented ballots or from a reading.
using Wins = std::map<std::pair<std::string, std::string>, Votes>;

Wins true_wins(const Invented& election) {
  Wins wins;
  for (std::size_t a = 0; a < election.names.size(); ++a) {
    for (std::size_t b = 0; b < election.names.size(); ++b) {
      Votes& votes = wins[{election.names[a], election.names[b]}];
      for (const Ranks& ranks : election.ballots)
        votes += ranks[a] != 0 && (ranks[b] == 0 || ranks[a] < ranks[b]);
    }
  }
  return wins;
}

Wins wins_of(const Reading& reading) {
  const ballot::Totals& totals = reading.contents.totals;
  Wins wins;
  for (std::size_t a = 0; a < totals.candidates.size(); ++a) {
    for (std::size_t b = 0; b < totals.candidates.size(); ++b) {
      wins[{totals.candidates[a], totals.candidates[b]}] = totals.pairwise[a][b];
    }
  }
  return wins;
}

// False if it stopped. The keys that were detected must then give the same when they are given.
bool counts_rightly(const std::vector<Texts>& rows, const Invented& election) {
  const std::string text = csv_of(rows);
  INFO(text.substr(0, 700));
  std::optional<Reading> reading;
  try {
    reading = read_text(text);
  } catch (const Error&) {
    return false;
  }
  CHECK((wins_of(*reading) == true_wins(election)));
  CHECK_FALSE(reading->keys.columns.empty());
  CHECK((read_text(text, reading->keys).contents.totals == reading->contents.totals));
  return true;
}

TEST_CASE("Shuffling rows or columns changes no ranking") {
  std::mt19937 random(2026);
  int counted = 0, tried = 0;
  for (int i = 0; i < 60; ++i) {
    const Invented election = invent(random, i % 4 == 0);
    std::vector<Texts> rows = table_of(election);
    for (int shuffle = 0; shuffle < 3; ++shuffle, ++tried) {
      counted += counts_rightly(rows, election);
      std::shuffle(rows.begin() + 1, rows.end(), random);
      const auto seed = random();
      for (Texts& row : rows) std::shuffle(row.begin(), row.end(), std::mt19937(seed));
    }
  }
  CHECK(counted > tried * 9 / 10);
}

// Keeping the profile makes the box look at each ballot.
TEST_CASE("Ballots that are counted in batches give the totals that they give one by one") {
  using namespace ballot;
  std::mt19937 random(1088);
  const Scratch scratch;
  for (unsigned i = 0; i < 24; ++i) {
    const std::size_t width = i == 0 ? 14 : 2 + random() % 5, rows = i % 3 == 0 ? 2'500 : 40;
    const bool weighted = i % 4 == 1, spelt_out = i % 5 == 2;
    spec::Source source{.layout = spec::Layout::candidate_columns};
    source.best_rank = spec::BestRank::lowest;
    Setup setup;
    for (std::size_t c = 0; c < width; ++c) {
      source.columns.push_back(fmt::format("Plan {}", c + 1));
      setup.entrants.push_back({source.columns.back(), {}, i == 7 && c == 0});
    }
    if (i % 2 == 0) std::ranges::reverse(setup.entrants);
    setup.rules.equal_ranks = static_cast<EqualRanks>(random() % 2);
    setup.rules.skipped_ranks = static_cast<SkippedRanks>(random() % 2);
    setup.rules.unranked = static_cast<Unranked>(random() % 2);

    const Texts odd{"0", "No opinion", "1;2", "60", "-", " "};
    std::string text = "Precinct,Weight," + join(source.columns, ",") + '\n';
    for (std::size_t row = 0; row < rows; ++row) {
      text += random() % 2 == 0 ? "North," : "South,";
      text += weighted && row > rows / 2 && random() % 9 == 0 ? "2.5" : "1";
      for (std::size_t c = 0; c < width; ++c) {
        const std::size_t rank = random() % (width + 1);
        text += ',';
        if (row * 2 > rows && random() % 50 == 0) {
          text += odd[random() % odd.size()];
        } else if (rank != 0) {
          text += fmt::format("{}{}", spelt_out ? "Rank " : "", rank);
        }
      }
      text += '\n';
    }
    if (i % 6 == 4) std::ranges::reverse(source.columns);
    INFO(text.substr(0, 400));
    const auto path = scratch.write("ballots.csv", text);
    const Reading batched = read_path(path, source, setup, false),
                  single = read_path(path, source, setup);
    CHECK((batched.contents.totals == single.contents.totals));
    CHECK(batched.warnings == single.warnings);
    CHECK(std::ranges::equal(batched.contents.mentions, single.contents.mentions, {},
                             &Mention::marks, &Mention::marks));
  }
}

TEST_CASE("Renaming a candidate to any word that detection knows changes no ranking") {
  using namespace detect::lists;
  Texts words;
  for (const std::string_view list :
       {ids,        counts,       weights,     precincts, stamps,   others,     about_the_voter,
        abstaining, like_weights, like_counts, rankings,  totals,   unranked,   scores,
        high,       numbers,      best,        worst,     means,    rank_words, rank_words_after,
        also_names, candidates,   contests,    validity,  summaries}) {
    for (const std::string_view word : split(list, " ")) words.emplace_back(word);
  }
  for (const auto& [stems, endings] : ordinals) {
    const std::string_view ending = split(endings, " ")[0];
    words.push_back(std::string(split(stems, " ")[1]).append(ending == "-" ? "" : ending));
  }
  std::mt19937 random(1220);
  std::size_t counted = 0;
  for (const std::string& word : words) {
    for (const Layout layout : {Layout::bare, static_cast<Layout>(1 + random() % 3)}) {
      Invented election = invent(random, random() % 40 == 0);
      while (election.layout != layout) election = invent(random, election.ballots.size() > 1'000);
      election.names[random() % 2 == 0 ? 0 : election.names.size() - 1] = word;
      counted += counts_rightly(table_of(election), election);
    }
  }
  CHECK(counted > words.size() * 3 / 2);
}

}  // namespace
}  // namespace stablevote::test
