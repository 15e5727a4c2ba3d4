// Qualtrics: a row of tags, a row of wording, and usually a row of small JSON objects.
#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "ingest/table/dialects.hpp"
#include "ingest/table/roles.hpp"

namespace stablevote::ingest::table {
namespace {

bool holds_import_ids(const KeptRow& row) {
  return std::ranges::any_of(row.cells, [](const std::string& cell) {
    return trim(cell).starts_with("{") && cell.find("ImportId") != npos;
  });
}

std::size_t header_length(std::span<const KeptRow> rows) {
  if (rows.size() < 2) return 0;
  if (rows.size() > 2 && holds_import_ids(rows[2])) return 3;
  for (std::size_t c = 0; c < rows[0].cells.size(); ++c) {
    if (rows[1].cell(c).size() < 16 && squash(rows[1].cell(c)) == "responseid" &&
        among(squash(rows[0].cell(c)), "responseid v1") && rows[0].cells != rows[1].cells) {
      return 2;
    }
  }
  return 0;
}

std::string stem_of(const std::string& tag) { return tag.substr(0, tag.rfind('_')); }

// What the columns of one question share. Tags can be renamed, so its "QID7" is the surer.
std::string question_of(const std::string& tag, std::string_view import_id) {
  const std::size_t qid = import_id.find("QID");
  if (qid != npos) {
    return std::string(import_id.substr(0, import_id.find_first_not_of("0123456789", qid + 3)));
  }
  return tag.find('_') == npos ? "" : stem_of(tag);
}

// Each wording is "question - row". Names may hold " - " too, so the common start is taken off.
void make_grid(Table& table, const std::vector<std::size_t>& columns, const KeptRow& wordings) {
  constexpr std::string_view dash = " - ";
  std::string_view common = table.columns[columns.front()].wording;
  for (const std::size_t c : columns) {
    const auto differs = std::ranges::mismatch(common, table.columns[c].wording).in1;
    common = common.substr(0, differs - common.begin());
  }
  const std::size_t cut = common.rfind(dash);
  if (cut == npos && columns.size() == 1) return;

  // The question's first line serves as its name; instructions tend to follow.
  const std::string_view raw = trim(wordings.cell(columns.front()));
  std::string name = cut == npos ? "" : tidy(raw.substr(0, raw.find_first_of("\r\n")));
  if (name.size() > cut) name.resize(cut);
  for (const std::size_t c : columns) {
    Column& column = table.columns[c];
    column.grid_id = stem_of(table.columns[columns.front()].header);
    column.grid = name;
    column.label = column.wording.substr(cut == npos ? 0 : cut + dash.size());
  }
}

void flag_unfinished(Table& table, std::size_t c, const std::string& heading) {
  if (heading == "finished") {
    const auto no = [](std::string_view cell) { return among(fold(cell), "false 0 no"); };
    table.flags.push_back({c, no, "an unfinished response", true});
  } else if (heading == "status") {
    // In a numeric export: 1 preview, 2 test, 8 spam, and their sums with 4 and 16.
    const auto trial = [](std::string_view cell) {
      return mentions(cell, "preview test spam 1 2 8 9 12 17");
    };
    table.flags.push_back({c, trial, "a preview, a test or suspected spam", true});
  }
}

}  // namespace

std::size_t qualtrics(Table& table, std::span<const KeptRow> rows) {
  const std::size_t length = header_length(rows);
  if (length == 0) return 0;
  table.dialect = "Qualtrics";
  std::map<std::string, std::vector<std::size_t>> questions;
  std::map<std::string, std::size_t> by_tag;
  for (std::size_t c = 0; c < rows[0].cells.size(); ++c) {
    Column column{.header = tidy(rows[0].cell(c)), .wording = tidy(rows[1].cell(c))};
    const std::string tag = fold(column.header);
    by_tag.emplace(tag, c);
    const std::string_view import_id = length == 3 ? rows[2].cell(c) : "";
    const bool legacy = tag.starts_with('v') && parse_whole(tag.substr(1));
    const std::string heading = squash(legacy ? column.wording : column.header);
    flag_unfinished(table, c, heading);

    // Free text, and the order in which the choices were shown, which looks just like a ranking.
    const bool aside = tag.ends_with("_text") || tag.ends_with("_do") || tag.find("_do_") != npos ||
                       tag.ends_with("_group");
    if (aside || legacy || (length == 3 && import_id.find("QID") == npos)) {
      column.role = role_of(heading) == Role::none ? Role::other : role_of(heading);
    } else if (const std::string question = question_of(column.header, import_id);
               !question.empty()) {
      questions[question].push_back(c);
    }
    table.columns.push_back(std::move(column));
  }
  for (const auto& [question, columns] : questions) {
    make_grid(table, columns, rows[1]);
    for (const std::size_t c : columns) {
      const auto text = by_tag.find(fold(table.columns[c].header) + "_text");
      if (text != by_tag.end()) table.columns[c].written_in = text->second;
    }
  }
  return length;
}

}  // namespace stablevote::ingest::table
