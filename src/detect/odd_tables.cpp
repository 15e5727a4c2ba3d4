#include "detect/odd_tables.hpp"

#include <algorithm>

#include "detect/format.hpp"
#include "syntax/blocks.hpp"

namespace stablevote::detect {
namespace {

bool has_given_layout(std::span<const Hints> hints) {
  return std::ranges::any_of(
      hints, [](const Hints& one) { return one.source.layout || !one.source.columns.empty(); });
}

std::optional<MarkRows> mark_rows_under(const std::vector<KeptRow>& rows, std::size_t header) {
  std::vector<std::string> headings;
  for (const std::string& cell : rows[header].cells) {
    headings.push_back(cell.size() < 30 && !cell.empty() && !is_digit(cell[0]) ? squash(cell) : "");
  }
  const auto find = [&](std::string_view list) -> std::optional<std::size_t> {
    const auto place = [&](const std::string& heading) { return place_among(heading, list); };
    if (headings.empty()) return std::nullopt;
    const std::string best = std::ranges::min(headings, {}, place);
    if (place(best) == npos) return std::nullopt;
    return std::ranges::find(headings, best) - headings.begin();
  };
  const auto rank = find(lists::mark_ranks);
  const auto choice = rank ? find(lists::mark_choices) : std::nullopt;
  if (!rank || !choice) return std::nullopt;
  // A bare "id" may only number the rows.
  auto ballot = find(lists::ids);
  if (const auto other = find(lists::mark_ballots);
      other && (!ballot || headings[*ballot] == "id")) {
    ballot = other;
  }
  // "Ranking" may as well head whole lists of names.
  const auto below = std::span(rows).subspan(header + 1);
  const auto ranks = std::ranges::count_if(
      below, [&](const KeptRow& row) { return parse_rank(row.cell(*rank)).has_value(); });
  const auto filled = std::ranges::count_if(
      below, [&](const KeptRow& row) { return !trim(row.cell(*rank)).empty(); });
  if (!ballot || ranks * 2 < filled) return std::nullopt;
  return MarkRows{
      header, *ballot, *rank, *choice, find(lists::mark_contests), find(lists::precincts)};
}

// Questions that were not ranked can fill the sample. Their cells are only ticks.
bool starts_with_long_blocks(const syntax::Sample& sample) {
  const std::vector<KeptRow>& rows = sample.rows();
  const auto is_header = [](const KeptRow& row) { return syntax::ballot_column(row) != npos; };
  const auto header = std::ranges::find(rows, 3, &KeptRow::place);
  if (sample.is_whole_table() || header == rows.end() || !is_header(*header)) return false;
  if (!rows[0].cell(0).ends_with(' ') && std::none_of(header + 1, rows.end(), is_header))
    return false;
  return std::all_of(header + 1, rows.end(), [&](const KeptRow& row) {
    for (std::size_t c = 1; c < row.cells.size() && !is_header(row); ++c) {
      const bool is_tick = row.cells[c].empty() || row.cells[c] == "1";
      if (!is_tick && !mentions(header->cell(c), "ballot voter weight write")) return false;
    }
    return true;
  });
}

}  // namespace

std::optional<MarkRows> find_mark_rows(const syntax::Sample& sample, std::span<const Hints> hints) {
  constexpr std::size_t most_rows_above = 6;
  if (has_given_layout(hints)) return std::nullopt;
  const std::vector<KeptRow>& rows = sample.rows();
  const auto given = hints.front().source.decoding.header_row;
  for (std::size_t i = 0; i < rows.size() && (given || i <= most_rows_above); ++i) {
    if (given && rows[i].place != *given) continue;
    if (const auto found = mark_rows_under(rows, i)) return found;
    // Only a title stands above the header.
    if (std::ranges::count_if(rows[i].cells, [](auto& cell) { return !trim(cell).empty(); }) > 2)
      break;
  }
  return std::nullopt;
}

bool is_electionbuddy(const syntax::Sample& sample, std::span<const Hints> hints) {
  if (has_given_layout(hints)) return false;
  const std::vector<KeptRow>& rows = sample.rows();
  const auto note = std::ranges::find_if(rows, syntax::is_ranking_note);
  const auto is_header = [](const KeptRow& row) { return syntax::ballot_column(row) != npos; };
  return std::any_of(note, rows.end(), is_header) || starts_with_long_blocks(sample);
}

std::optional<spec::Term> mark_for(const std::string& choice, const ballot::BallotBox& box) {
  const std::string name = tidy(choice);
  if (box.knows(name)) return spec::Term{name};
  switch (keyword(name)) {
    case Keyword::blank:
    case Keyword::undervote:
    case Keyword::no_opinion: return std::nullopt;
    case Keyword::overvote: return spec::Term{.fixed = ballot::lost_names};
    case Keyword::write_in: return spec::Term{.fixed = ballot::unnamed_write_in};
    default: return spec::Term{name};
  }
}

void check_odd_keys(const std::string& file, std::string_view kind, const spec::Source& source,
                    spec::BestRank best) {
  refuse_idle_keys(file, kind, source, [&](std::string_view key) {
    return among(key, "separator sheet header_row") ||
           (key == "best_rank" && source.best_rank == best);
  });
}

}  // namespace stablevote::detect
