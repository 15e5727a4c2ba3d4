// Candidate columns headed by bare names. No header says which columns belong to the contest, so
// their cells must, and whatever they leave in doubt stops the count.
#include <algorithm>
#include <map>

#include "detect/evidence.hpp"
#include "detect/questions.hpp"
#include "detect/races.hpp"
#include "spec/choice.hpp"

namespace stablevote::detect {
namespace {

using Kind = Value::Kind;
constexpr std::string_view list_the_columns = "List the candidates' columns under \"columns\".";

Columns without(const Columns& columns, std::size_t column) {
  return those(columns, [&](std::size_t c) { return c != column; });
}

// The headers less the words that all start and end with: "Rank for Ines" gives "Ines".
std::vector<std::string> distinct_parts(const View& view, const Columns& columns) {
  std::vector<std::string> parts;
  for (const std::size_t c : columns) parts.push_back(view.column(c).wording);
  for (int end = 0; end < 2 && parts.size() > 1; ++end) {
    std::string_view common = parts.front();
    for (const std::string& part : parts) {
      common = common.substr(0, std::ranges::mismatch(common, part).in1 - common.begin());
    }
    const std::size_t cut = common.find_last_of(" _:.?([") + 1;
    for (std::string& part : parts) {
      if (cut < part.size()) part.erase(0, cut);
      std::ranges::reverse(part);
    }
  }
  return parts;
}

// The contest in a header such as "Chair - Ines" or "Chair: Ines", and the name.
std::optional<std::pair<std::string, std::string>> split_header(const std::string& header) {
  for (const std::string_view separator : {" - ", ": "}) {
    const std::size_t at = header.find(separator);
    if (at != npos) return std::pair(header.substr(0, at), header.substr(at + separator.size()));
  }
  return std::nullopt;
}

Races prefixed_races(const View& view, const Columns& columns) {
  Races races;
  for (const std::size_t c : columns) {
    const Column& column = view.column(c);
    const auto parts = view.box.knows(column.wording) ? std::nullopt : split_header(column.wording);
    if (!parts) {
      if (column.holds_ranks()) return {};
      continue;
    }
    auto race = std::ranges::find(races, parts->first, &Race::name);
    if (race == races.end()) race = races.insert(race, {.name = parts->first});
    race->fields.push_back({c, {parts->second}});
  }
  std::erase_if(races, [&](const Race& race) {
    return std::ranges::none_of(race.columns(),
                                [&](std::size_t c) { return view.column(c).holds_ranks(); });
  });
  // What the headers share may be a party, whose candidates are ranked along with the others.
  for (const Race& race : races) {
    if (race.fields.size() < 2) return {};
    for (const std::size_t c : columns) {
      if (!race.has(c) && fit_of(view.table, race.columns(), c).fills_gaps()) return {};
    }
  }
  return races;
}

Race named_by_headers(const View& view, const Columns& columns) {
  Race race{.loose = true};
  for (const std::size_t c : columns) {
    const Column& column = view.column(c);
    race.fields.push_back({c, {view.box.knows(column.header) ? column.header : column.wording}});
  }
  return race;
}

// Where the spec lists the candidates, their columns are known. Only the others need judging.
Race listed_candidates(const View& view, const Columns& known, const Columns& columns) {
  const ballot::Setup& setup = view.box.setup();
  const bool all_there = known.size() >= setup.entrants.size();
  const Columns unknown = those(columns, [&](std::size_t c) {
    const Column& column = view.column(c);
    if (std::ranges::binary_search(known, c) || !column.holds_ranks()) return false;
    if (!all_there || fit_of(view.table, known, c).fills_gaps()) return true;
    const Columns rest =
        those(columns, [&](auto o) { return !std::ranges::binary_search(known, o); });
    return !asks_voter(column.wording) && column.highest_rank() <= columns.size() &&
           rows_ranked_apart(view.table, known, rest) == 0;
  });
  Columns all;
  std::ranges::merge(known, unknown, std::back_inserter(all));
  Race race = named_by_headers(view, all);
  const auto is_write_in = [&](auto c) {
    return keyword(view.column(c).wording) == Keyword::write_in;
  };
  const auto stranger = std::ranges::find_if_not(unknown, is_write_in);
  if (stranger != unknown.end() && setup.rules.unknown_name == ballot::UnknownName::error) {
    std::vector<std::string> names;
    for (const ballot::Entrant& entrant : setup.entrants) names.push_back(entrant.name);
    race.doubt = {
        fmt::format("{}: {} holds ranks, but its header is none of the spec's candidates.{} Add it "
                    "to them, as a name or an alias. If it is no candidate, list the candidates' "
                    "columns under \"columns\".",
                    view.table.where(view.table.header_place()), view.table.describe(*stranger),
                    did_you_mean(view.column(*stranger).wording, names)),
        ask::which_columns(fmt::format("In {}, {} holds ranks, but is none of the candidates. If "
                                       "it is one, add it to them in the rules.",
                                       view.table.file, view.table.describe(*stranger)))};
  }
  return race;
}

// A slip of the hand or a spreadsheet's error, rather than an answer in words.
bool holds_only_slips(const Column& column) {
  return column.number_of(Kind::text) * 2 <= column.values.size() &&
         std::ranges::all_of(column.values, [](const Value& value) {
           return value.kind != Kind::text || value.text.size() <= 2 || value.text[0] == '#';
         });
}

Doubt doubt_about_size(const View& view, const Columns& columns) {
  const Table& table = view.table;
  const Columns over =
      those(columns, [&](auto c) { return view.column(c).highest_rank() > columns.size(); });
  if (over.empty() || view.source.best_rank) return {};
  const std::size_t worst =
      std::ranges::max(over, {}, [&](std::size_t c) { return view.column(c).highest_rank(); });
  const Column& column = view.column(worst);
  // Ranks run a little past the number of columns where a candidate's column has been taken out.
  if (over.size() > 1 && column.highest_rank() <= columns.size() + 2) return {};
  const auto row = std::ranges::find(column.values, column.highest_rank(), &Value::rank);
  return {fmt::format(
              "{}: {} holds a number too high to be a rank among {}. If the row is no ballot, "
              "remove it. If the column is a count, an id or the like, name it as \"count_column\" "
              "or \"id_column\", or list the candidates' columns under \"columns\". If the numbers "
              "are right, say which end is best with \"best_rank\".",
              table.where(table.places[row - column.values.begin()]), table.describe(worst),
              counted(std::ssize(columns), "candidate")),
          ask::about_high_numbers(table, worst)};
}

// Looks for a place at which the columns fall into a ranking and something else.
void check_unity(const View& view, const Columns& columns, Race& race) {
  constexpr std::size_t rows_to_warn = 3, rows_to_stop = 8;
  const Table& table = view.table;
  for (std::size_t cut = 1; cut < columns.size(); ++cut) {
    const Columns left(columns.begin(), columns.begin() + cut);
    const Columns right(columns.begin() + cut, columns.end());
    for (const auto& [part, rest] : {std::tie(left, right), std::tie(right, left)}) {
      const std::size_t rows = part.size() > 1 ? rows_ranked_apart(table, part, rest) : 0;
      const bool most = rows * 2 >= table.places.size();
      if (rows < rows_to_warn || (!most && rest.size() > 1)) continue;
      const std::string apart = table.describe(rest.front()) +
                                (rest.size() > 1 ? " to " + table.describe(rest.back()) : "");
      if (most && (rows >= rows_to_stop || rest.size() > 1 || view.column(rest[0]).is_serial())) {
        race.doubt = {
            fmt::format(
                "{}: the ballots are whole rankings without {}, which may be a count or another "
                "question rather than part of this contest. {} Name any count as \"count_column\".",
                table.file, apart, list_the_columns),
            ask::what_column_is(table, rest[0])};
      } else {
        race.warnings.push_back({"column-apart", table.file, apart});
      }
      return;
    }
  }
}

bool is_transposed(const View& view, const Columns& columns) {
  const auto names_voter = [&](std::size_t c) {
    const auto words = words_of(view.column(c).wording);
    return words.size() == 2 && among(words[0], "voter ballot judge member round");
  };
  return std::ranges::all_of(columns, names_voter) || has_candidates_in_rows(view.table) ||
         ranks_run_down(view.table, columns);
}

// A candidate may be called No, Ward or Time. Such a column joins the others if their ballots would
// make no sense without it. A count or a weight is too easily mistaken, and is for the spec to say.
Columns with_namesakes(const View& view, Columns columns) {
  const Columns ranked = those(columns, [&](auto c) { return view.column(c).holds_ranks(); });
  Columns doubtful;
  for (std::size_t c = 0; c < view.table.columns.size() && !ranked.empty(); ++c) {
    if (!view.is_free(c) && !view.keyed[c] && !view.column(c).built_in) doubtful.push_back(c);
  }
  for (const std::size_t c : doubtful) {
    const Column& column = view.column(c);
    if (column.role == Role::count || column.role == Role::weight || !column.holds_ranks())
      continue;
    // Row 1 may well be a blank ballot.
    const Fit fit = fit_of(view.table, ranked, c, doubtful);
    if (fit.is_needed() && (fit.gaps > 0 || !column.is_serial())) {
      columns.push_back(c);
    }
  }
  std::ranges::sort(columns);
  return columns;
}

Race unlisted_candidates(const View& view, const Columns& columns) {
  const Table& table = view.table;
  Rank highest = 0;
  for (const std::size_t c : columns) {
    if (!view.column(c).is_serial()) highest = std::max(highest, view.column(c).highest_rank());
  }
  const auto numbers_rows = [&](std::size_t c) {
    return view.column(c).highest_rank() > highest && view.column(c).is_serial() &&
           table.places.size() > std::max<std::size_t>(columns.size(), 4);
  };
  const Columns ranked =
      those(columns, [&](auto c) { return view.column(c).holds_ranks() && !numbers_rows(c); });
  const auto inside = [&](std::size_t c) {
    return !ranked.empty() && c > ranked.front() && c < ranked.back();
  };
  const Columns candidates = those(columns, [&](std::size_t c) {
    const Column& column = view.column(c);
    return column.says_nothing() ? inside(c) || !asks_voter(column.wording)
                                 : std::ranges::binary_search(ranked, c);
  });
  Race race = named_by_headers(view, candidates);
  const auto speaks = [&](std::size_t c) { return !view.column(c).says_nothing(); };
  race.ranked = candidates.size() > 1 && (!ranked.empty() || std::ranges::none_of(columns, speaks));
  if (candidates.empty()) return race;

  if (candidates.size() > max_candidates) {
    if (ranked.size() <= max_candidates) return race;
    throw past_limit("{}: {} hold ranks, which is past the limit of {} candidates. {}", table.file,
                     counted(std::ssize(ranked), "column"), max_candidates, list_the_columns);
  }
  check_unity(view, candidates, race);
  for (const std::size_t c : columns) {
    const Column& column = view.column(c);
    if (race.has(c)) {
      if (column.says_nothing() && !inside(c) && !ranked.empty()) {
        race.warnings.push_back({"column-without-ranks", table.file, table.describe(c),
                                 table.whole ? "any row" : "the first rows"});
      } else if (asks_voter(column.wording) &&
                 !fit_of(table, without(candidates, c), c).fills_gaps() &&
                 !std::ranges::all_of(candidates,
                                      [&](auto o) { return asks_voter(view.column(o).wording); })) {
        race.doubt = {fmt::format("{}: {} holds numbers, but may not be a candidate. {}",
                                  table.file, table.describe(c), list_the_columns),
                      ask::which_columns(fmt::format("In {}, {} may or may not be a candidate.",
                                                     table.file, table.describe(c)))};
      }
    } else if (!asks_voter(column.wording) && !numbers_rows(c)) {
      if (!inside(c) && column.number_of(Kind::rank) == 0 && !holds_only_slips(column)) continue;
      const auto odd = std::ranges::find(column.values, Kind::text, &Value::kind);
      race.doubt = {
          fmt::format(
              "{}: {} holds something other than a rank, so it may or may not be a candidate. "
              "Correct the cell, or list the candidates' columns under \"columns\".",
              table.where(table.places[odd - column.values.begin()]), table.describe(c)),
          ask::which_columns(fmt::format("In {}, {} holds something other than ranks.", table.file,
                                         table.describe(c)))};
    }
  }
  if (race.doubt.empty()) race.doubt = doubt_about_size(view, candidates);
  if (is_transposed(view, candidates)) race.doubt = row_for_each_candidate(table);
  return race;
}

}  // namespace

Races loose_races(const View& view, const Columns& columns) {
  const auto& contest = view.source.contest;
  const Columns named = those(columns, [&](std::size_t c) {
    return contest && spec::has_words(view.column(c).wording, *contest);
  });
  const Columns known = those(columns, [&](std::size_t c) {
    return view.box.knows(view.column(c).wording) || view.box.knows(view.column(c).header);
  });
  if (view.lists_candidates() && !known.empty()) return {listed_candidates(view, known, columns)};
  if (auto races = prefixed_races(view, columns); !races.empty()) return races;

  const auto holds_ranks = [&](std::size_t c) { return view.column(c).holds_ranks(); };
  const bool by_contest = named.size() > 1 && std::ranges::any_of(named, holds_ranks);
  Race race = unlisted_candidates(view, by_contest ? named
                                        : view.listed.empty() && !view.lists_candidates()
                                            ? with_namesakes(view, columns)
                                            : columns);
  if (race.fields.empty()) return {};
  if (by_contest) race.name = *contest;
  const auto parts = distinct_parts(view, race.columns());
  if (view.lists_candidates() &&
      std::ranges::all_of(parts, [&](const auto& part) { return view.box.knows(part); })) {
    for (std::size_t i = 0; i < parts.size(); ++i) race.fields[i].term.name = parts[i];
    race.doubt = {};
    race.warnings.clear();
  }
  return {race};
}

}  // namespace stablevote::detect
