// Qualtrics: a row of tags, a row of wording, and usually a row of small JSON objects.
#include <algorithm>
#include <map>

#include "detect/dialects.hpp"

namespace stablevote::detect {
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

// The "QID7_2" of {"ImportId":"QID7_2"}. Tags can be renamed, so this is the surer.
std::string import_id(std::string_view json) {
  const auto parts = split(json, "\"");
  const auto key = std::ranges::find(parts, "ImportId");
  return parts.end() - key > 2 ? std::string(key[2]) : "";
}

// What the columns of one question share. The grids of a side-by-side are "QID7#1" and "QID7#2".
std::string question_of(const std::string& tag, const std::string& id) {
  if (const std::size_t qid = id.find("QID"); qid != npos) {
    return id.substr(0, id.find_first_not_of("0123456789#", qid + 3));
  }
  return tag.find('_') == npos ? "" : stem_of(tag);
}

// Free text, a group, or the order in which the choices were shown, which looks just like a
// ranking.
bool is_aside(const Column& column, const std::string& id) {
  const auto marked = [](const std::string& name, std::string_view mark) {
    return name.ends_with(mark) || name.find(std::string(mark) + '_') != npos;
  };
  return std::ranges::any_of(std::array{"_TEXT", "_DO", "_GROUP"}, [&](std::string_view mark) {
    // A tag may end in a candidate's name, as Chair_Do does.
    if (!marked(fold(column.header), fold(mark))) return marked(id, mark) && mark == "_DO";
    return marked(id, mark) || mentions(column.wording, "display text groups") ||
           (id.empty() && marked(column.header, mark));
  });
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

// A response counts unasked only where each of these fields is known to say that it should.
void flag_unfinished(Table& table, std::size_t c, const std::string& field) {
  const auto flag = [&](const char* meaning, bool (*is_sound)(std::string_view)) {
    table.flags.push_back(
        {c, [is_sound](std::string_view cell) { return !is_sound(cell); }, meaning, true});
  };
  static constexpr std::string_view yes = "true 1 yes wahr vrai verdadero verdadeiro vero waar";
  if (field == "finished") {
    flag("an unfinished response", [](auto cell) { return among(fold(cell), yes); });
  } else if (field == "progress") {
    flag("a response that is not complete",
         [](auto cell) { return !parse_whole(trim(cell)) || trim(cell) == "100"; });
  } else if (field == "status") {
    // The codes add up: 1 preview, 2 test, 4 imported, 8 spam, 16 offline, 32 an employee's.
    flag("a preview, a test, suspected spam, or of an unknown status", [](auto cell) {
      return !mentions(cell, "preview test spam") &&
             (among(fold(cell), "0 4 16 32 36 48") ||
              mentions(cell, "ip normal imported offline ex"));
    });
  } else if (field == "distributionchannel") {
    flag("a preview or a test", [](auto cell) { return !among(fold(cell), "preview test"); });
  } else if (among(field, "qduplicaterespondent qballotboxstuffing qrelevantidduplicate")) {
    flag("a suspected duplicate", [](auto cell) { return !among(fold(cell), yes); });
  } else if (field == "qterminateflag") {
    flag("screened out or over a quota",
         [](auto cell) { return !among(fold(cell), "screened quotamet"); });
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
    const std::string id = length == 3 ? import_id(rows[2].cell(c)) : "";
    const bool legacy = tag.starts_with('v') && parse_whole(tag.substr(1));
    const std::string heading = squash(legacy ? column.wording : column.header);
    const bool is_question = id.find("QID") != npos;
    if (!is_question) flag_unfinished(table, c, id.empty() ? heading : squash(id));

    if (is_aside(column, id) || legacy || (length == 3 && !is_question)) {
      column.role = role_of(heading) == Role::none ? Role::other : role_of(heading);
      column.built_in = true;
    } else if (const std::string question = question_of(column.header, id); !question.empty()) {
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

}  // namespace stablevote::detect
