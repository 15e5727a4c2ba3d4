#include "pipeline/mark_rows.hpp"

#include <algorithm>

#include "detect/direction.hpp"
#include "syntax/cell_cache.hpp"
#include "syntax/lines.hpp"

namespace stablevote::pipeline {
namespace {

void note_other_columns(const syntax::Header& header, const detect::MarkRows& layout,
                        input::Notes& notes) {
  std::vector<std::string> left_out;
  for (std::size_t c = 0; c < header.headers.size(); ++c) {
    if (c == layout.ballot || c == layout.rank || c == layout.choice || c == layout.contest ||
        c == layout.precinct || header.headers[c].empty()) {
      continue;
    }
    const std::string& heading = header.headers[c];
    if (const detect::Role role = detect::role_of(heading);
        role == detect::Role::count || role == detect::Role::weight ||
        detect::among(detect::squash(heading), "overvote isvote isambiguous status") ||
        detect::mentions(heading, detect::lists::validity) ||
        detect::mentions(heading, detect::lists::like_weights)) {
      throw bad_input(
          "{}: {} may change how ballots count, and cannot be applied to a table with a row for "
          "each mark. Remove it if it does not; or else give each ballot one row.",
          header.file, header.describe(c));
    }
    left_out.push_back(quote(heading));
  }
  if (!left_out.empty()) notes.note(header.file, "columns_left_out", join(left_out, ", "));
}

}  // namespace

void hold_mark_rows(syntax::Sample& sample, const detect::MarkRows& layout,
                    readers::ScatteredMarks& marks, input::Notes& notes) {
  syntax::Header header{sample.source().name(), std::string(sample.source().unit())};
  for (const std::string& cell : sample.rows()[layout.header].cells)
    header.headers.push_back(tidy(cell));
  note_other_columns(header, layout, notes);
  for (const syntax::KeptRow& title : std::span(sample.rows()).first(layout.header)) {
    const std::string text = tidy(join(title.cells, " "));
    if (const detect::Direction said = detect::direction_in(text);
        said.highest_is_best || (said.scores && !said.lowest_is_best)) {
      throw bad_input(
          "{}: {} suggests scores, and a table with a row for each mark must hold ranks. If 1 is "
          "best, remove that line.",
          header.where(title.place), quote(text));
    }
  }
  marks.begin_file(header.file, header.unit);

  syntax::CellCache<ballot::Rank> ranks;
  const auto parse = [](std::string_view text) {
    return detect::parse_rank(text).value_or(detect::RankLabel{}).rank;
  };
  const auto is_filled = [](std::string_view text) {
    return !syntax::strip(text).empty() && text != "\x1A";
  };
  sample.start_at(layout.header + 1);
  for (syntax::Row row; sample.next(row);) {
    const auto cell = [&](std::optional<std::size_t> c) {
      return c && *c < row.cells.size() ? syntax::strip(row.cells[*c]) : std::string_view();
    };
    const ballot::Rank rank =
        cell(layout.rank).empty() ? 0 : ranks.get(row.cells[layout.rank], parse);
    const auto fault = [&](std::string_view what) {
      return bad_input(
          "{}: {}. Each row of this table must give a ballot, a rank from 1 and a choice. Correct "
          "the row, or remove it if it is no mark.",
          header.where(row.place), what);
    };
    if (rank == 0) {
      // Files that were joined repeat the header.
      if (std::ranges::none_of(row.cells, is_filled) ||
          cell(layout.rank) == header.headers[layout.rank])
        continue;
      throw fault(cell(layout.rank).empty() ? "there is no rank"
                                            : quote(cell(layout.rank)) + " is not a rank");
    }
    if (cell(layout.ballot).empty()) throw fault("there is no ballot id");
    if (cell(layout.choice).empty() &&
        detect::among(detect::squash(cell(layout.ballot)), detect::lists::totals)) {
      throw fault("this seems to be a row of totals");
    }
    if (sample.separator() && row.cells.size() <= layout.choice)
      throw fault("the row is cut short");
    if (sample.separator() && row.cells.size() > header.headers.size() &&
        std::ranges::any_of(row.cells.subspan(header.headers.size()), is_filled)) {
      throw fault("the row has more cells than the header, so a name may lack its quotes");
    }
    marks.add({cell(layout.contest), cell(layout.ballot), cell(layout.precinct),
               cell(layout.choice), rank, row.place});
  }
}

void cast_mark_rows(readers::ScatteredMarks& marks, const readers::Choose& choose,
                    input::Notes& notes) {
  marks.cast({.contest =
                  [](const std::string& name) {
                    return spec::FoundContest{"", name};
                  },
              .precinct = [](const std::string& name) { return name; },
              .choice = [](const auto&, const std::string& choice, const ballot::BallotBox& box,
                           const auto&) { return detect::mark_for(choice, box); }},
             choose, notes);
}

}  // namespace stablevote::pipeline
