// Voting systems' tables with a column for each candidate at each rank, holding 1 or 0.
#include <algorithm>

#include "detect/dialects.hpp"
#include "detect/evidence.hpp"

namespace stablevote::detect {
namespace {

struct MarkHeading {
  std::string contest;
  std::optional<Rank> rank;  // none in an unranked contest
  std::string candidate;
};

// "Choice_4_1:contest:rank:voting rule:name:party".
std::optional<MarkHeading> clear_ballot_heading(std::string_view header) {
  const std::vector<std::string_view> parts = split(header, ":");
  if (parts.size() < 5 || !fold(parts[0]).starts_with("choice_")) return std::nullopt;
  const auto text_of = [&](std::size_t first, std::size_t end) {
    return std::string(parts[first].data(), parts[end - 1].data() + parts[end - 1].size());
  };
  // Contests and names may hold colons, so the parts are found from the rank.
  for (std::size_t i = 2; i + 3 < parts.size(); ++i) {
    const auto rank = parse_rank(parts[i]);
    if (rank && rank->rank > 0 && parse_whole(parts[i])) {
      return MarkHeading{text_of(1, i), rank->rank, text_of(i + 2, parts.size() - 1)};
    }
  }
  return MarkHeading{text_of(1, 2), std::nullopt, text_of(3, parts.size() - 1)};
}

// "Mayor (Number of positions=1, Number of ranks=5)" over "Ines(2)", or "Levy (Vote For=1)" over
// "Yes".
MarkHeading dominion_heading(const std::string& contest, const std::string& choice) {
  const std::size_t rule =
      std::min(contest.rfind("(Number of positions"), contest.rfind("(Vote For"));
  const std::size_t open = choice.rfind('(');
  const bool may_rank = rule == npos || contest.find("Number of ranks", rule) != npos;
  if (may_rank && open != npos && open > 0 && choice.ends_with(')')) {
    const auto rank = parse_whole(choice.substr(open + 1, choice.size() - open - 2));
    if (rank && *rank > 0 && *rank <= static_cast<std::int64_t>(max_candidates)) {
      return {tidy(contest.substr(0, rule)), static_cast<Rank>(*rank),
              tidy(choice.substr(0, open))};
    }
  }
  return {tidy(contest.substr(0, rule)), std::nullopt, choice};
}

void add_mark_column(Table& table, std::size_t c, const MarkHeading& heading) {
  auto race = std::ranges::find(table.races, heading.contest, &Race::name);
  if (race == table.races.end()) {
    race = table.races.insert(race, {.name = heading.contest,
                                     .shape = Shape::mark_columns,
                                     .ranked = heading.rank.has_value()});
  }
  const Field field{c, {heading.candidate, heading.rank.value_or(1)}};
  for (const Field& other : race->fields) {
    if (other.term.name != field.term.name || other.term.rank != field.term.rank ||
        keyword(field.term.name) == Keyword::write_in) {
      continue;
    }
    race->doubt.message = fmt::format(
        "{}: columns {} and {} are both for {} at rank {}. If they are two candidates, give "
        "them different names in the header.",
        table.file, other.column + 1, c + 1, quote(field.term.name), field.term.rank);
  }
  race->fields.push_back(field);
}

bool is_dominion_id(std::string_view header) {
  return header.size() > 8 && header.size() < 20 &&
         among(squash(header), "cvrnumber imprintedid tabulatornum");
}

// Counties put words in place of the number of a ballot that could be traced, and stars or words
// in place of its marks.
void set_dominion_habits(Table& table) {
  table.dialect = "Dominion";
  table.spells_out_gaps = table.voting_system = table.file_for_each_place = true;
  table.may_be_redacted = true;
  for (Column& column : table.columns) build_in(column);
  const auto number = table.find("cvrnumber");
  if (const auto id = number ? number : table.find("imprintedid")) {
    table.id_columns = {*id};
    table.flags.push_back({*id, is_redaction, "without an id, which was redacted"});
  }
}

}  // namespace

void clear_ballot(Table& table) {
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    if (const auto heading = clear_ballot_heading(table.columns[c].header)) {
      add_mark_column(table, c, *heading);
    }
  }
  if (table.races.empty()) return;

  table.dialect = "Clear Ballot";
  table.spells_out_gaps = table.voting_system = table.file_for_each_place = true;
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    Column& column = table.columns[c];
    build_in(column);
    if (!among(fold(column.header), "status remade")) continue;
    const auto not_zero = [](std::string_view cell) {
      return !trim(cell).empty() && trim(cell) != "0";
    };
    table.flags.push_back(
        {c, not_zero, fmt::format("other than 0 under {}", quote(column.header))});
  }
}

// "Ines Rank 1" and "Ines Rank 2" over 1 or 0. Were each name a contest between candidates 0 and
// 1, no ballot would have 0 at two of its ranks.
void name_and_rank_columns(Table& table) {
  std::map<std::string, Columns> by_name;
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    const Column& column = table.columns[c];
    if (column.highest_rank() > 1 || !column.holds_ranks()) continue;
    const auto label = table.vocabulary.heading(column.header);
    if (!label || !label->named || label->rank == 0 || label->rest.empty()) continue;
    by_name[label->rest].push_back(c);
  }
  const auto has_two_zeros = [&](const auto& entry) {
    for (std::size_t row = 0; row < table.places.size(); ++row) {
      if (std::ranges::count(ranks_in(table, entry.second, row), Rank{0}) > 1) return true;
    }
    return false;
  };
  if (by_name.size() < 2 || std::ranges::none_of(by_name, has_two_zeros)) return;

  // A column that is left out could hold marks, so all that are headed alike must be here.
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    const auto label = table.vocabulary.heading(table.columns[c].header);
    if (!label || !label->named || label->rank == 0) continue;
    if (table.columns[c].highest_rank() > 1 || label->rest.empty()) return table.races.clear();
    add_mark_column(table, c, {"", label->rank, label->rest});
  }
  table.dialect = "marks by name and rank";
}

// Under the election's name come the contests, the choices, and then the ballots' own headings.
std::size_t dominion_csv(Table& table, std::span<const KeptRow> rows) {
  const auto has_text = [](const KeptRow& row) {
    return std::ranges::any_of(row.cells, [](const auto& cell) { return !trim(cell).empty(); });
  };
  if (!has_text(rows[0])) return 0;
  const auto second = std::find_if(rows.begin() + 1, rows.end(), has_text);
  const auto third = second == rows.end() ? second : std::find_if(second + 1, rows.end(), has_text);
  if (third == rows.end()) return 0;
  const KeptRow &contests = rows[0], &choices = *second, &own = *third;
  const std::size_t id = std::ranges::find_if(own.cells, is_dominion_id) - own.cells.begin();
  if (id == own.cells.size() || !trim(contests.cell(id)).empty() ||
      !trim(choices.cell(id)).empty()) {
    return 0;
  }

  std::string contest;
  for (std::size_t c = 0; c < std::max(choices.cells.size(), own.cells.size()); ++c) {
    // A spreadsheet may have merged the cells of a contest's name.
    if (!trim(contests.cell(c)).empty()) contest = tidy(contests.cell(c));
    const std::string choice = tidy(choices.cell(c));
    Column column{.header = tidy(own.cell(c))};
    column.role = role_of(column.header);
    if (!choice.empty()) {
      const MarkHeading heading = dominion_heading(contest, choice);
      add_mark_column(table, c, heading);
      column = {.header = heading.contest + ": " + choice, .question = heading.contest};
    }
    column.wording = choice.empty() ? column.header : choice;
    table.columns.push_back(std::move(column));
  }
  set_dominion_habits(table);
  return third - rows.begin() + 1;
}

// The same with the choices moved down beside the other headings, and no contest named.
void dominion_one_header(Table& table) {
  if (std::ranges::none_of(table.columns, is_dominion_id, &Column::header)) return;
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    const MarkHeading heading = dominion_heading("", table.columns[c].header);
    if (heading.rank) add_mark_column(table, c, heading);
  }
  if (table.races.empty()) return;

  // A contest's columns run through the names at each rank, or through the ranks for each name.
  Race& race = table.races.front();
  const auto rank = [](const Field& field) { return field.term.rank; };
  const auto name = [](const Field& field) { return field.term.name; };
  const auto is_second = [&](const Field& field) {
    return rank(field) == 2 && std::ranges::count(race.fields, name(field), name) > 1;
  };
  if (std::ranges::none_of(race.fields, is_second)) return table.races.clear();
  if (rank(race.fields[0]) == rank(race.fields[1]) &&
      !std::ranges::is_sorted(race.fields, {}, rank)) {
    race.doubt.message = fmt::format(
        "{}: the ranks in the header start again from 1, so it holds several contests and does not "
        "name them. Use Dominion's own export, with its four rows of header.",
        table.where(table.header_place()));
  }
  set_dominion_habits(table);
}

}  // namespace stablevote::detect
