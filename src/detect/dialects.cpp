#include "detect/dialects.hpp"

#include <algorithm>

namespace stablevote::detect {
namespace {

bool holds(const Table& table, Keyword word) {
  return std::ranges::any_of(table.columns, [&](const Column& column) {
    return std::ranges::any_of(column.values, [&](const Value& value) {
      return value.kind == Value::Kind::keyword && keyword(value.text) == word;
    });
  });
}

// The cast-vote records that RCTab writes. Its generic input is plain candidate columns.
void rctab(Table& table) {
  const auto path = table.find("sourcefilepath");
  if (!path || !table.find("rank1")) return;
  table.dialect = "RCTab";
  table.voting_system = true;
  table.between_names = "\n";
  table.constant_column = table.find("contestid");
  for (Column& column : table.columns) {
    if (!parse_rank(column.header)) build_in(column);
  }
  // It merges several sources, each of which numbers its own records.
  if (const auto id = table.find("rctabcvrid")) table.id_columns = {*path, *id};
}

// ES&S: rank columns in which an empty rank reads "undervote".
void ess(Table& table) {
  const bool records = table.find("castvoterecord").has_value();
  if (!records && !(table.find("precinct") && holds(table, Keyword::undervote))) return;
  table.dialect = "ES&S";
  table.voting_system = table.file_for_each_place = true;
  table.spells_out_gaps = records && holds(table, Keyword::undervote);
  for (Column& column : table.columns) {
    if (among(squash(column.header), "castvoterecord precinct ballotstyle")) build_in(column);
  }
}

// Microsoft Forms: a ranking question is a list, and a Likert grid is columns headed by their rows'
// labels. What is left is the form's own columns.
void microsoft_forms(Table& table) {
  if (!table.find("starttime") || !table.find("completiontime")) return;
  table.dialect = "Microsoft Forms";
  table.lists_are_names = true;
  for (Column& column : table.columns) {
    // A quiz adds the last two for each question.
    if (column.header == "ID" || column.header.starts_with("Points - ") ||
        column.header.starts_with("Feedback - ")) {
      build_in(column);
    }
  }
}

// stablevoting.org: candidate columns, then a column of counts headed "#" or nothing.
void stablevoting_org(Table& table) {
  if (!table.has_header()) return;
  std::vector<std::size_t> used;
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    if (!table.columns[c].header.empty() || table.columns[c].filled() > 0) used.push_back(c);
  }
  for (const std::size_t c : used) {
    Column& column = table.columns[c];
    const bool last = c == used.back();
    const bool within_header = !table.separator || c < table.header_rows.front().cells.size();
    if (column.header != "#" && !(column.header.empty() && last && within_header)) continue;
    if (!column.all_numbers() && column.filled() > 0 && !column.holds_ranks()) continue;

    // Elsewhere "#" may number the rows, and then no number comes twice.
    std::vector<std::string> counts;
    for (const Value& value : column.values) counts.push_back(value.text);
    std::ranges::sort(counts);
    if (!last && std::ranges::adjacent_find(counts) == counts.end()) continue;

    const auto is_candidate = [&](std::size_t other) {
      const Column& candidate = table.columns[other];
      return other == c || (candidate.role == Role::none && !candidate.header.empty() &&
                            candidate.number_of(Value::Kind::text) == 0);
    };
    if (std::ranges::all_of(used, is_candidate)) {
      table.dialect = "stablevoting.org";
      table.all_candidates = true;
      column.role = Role::count;
      column.built_in = true;
    } else if (!column.header.empty() && !column.is_serial()) {
      column.role = Role::count;
    }
  }
}

// CIVS and Elekto: a download is plain candidate columns with "No opinion".
void civs(Table& table) {
  if (table.civs_upload) {
    table.dialect = "CIVS upload";
  } else if (holds(table, Keyword::no_opinion) &&
             std::ranges::all_of(table.columns, [](const Column& column) {
               return column.number_of(Value::Kind::text) == 0;
             })) {
    table.dialect = "CIVS or Elekto";
  }
}

// Where the final pair of brackets opens. A label may hold brackets of its own.
std::optional<std::size_t> label_start(std::string_view header) {
  if (!header.ends_with(']')) return std::nullopt;
  int depth = 0;
  for (std::size_t at = header.size(); at-- > 0;) {
    depth += header[at] == ']' ? 1 : header[at] == '[' ? -1 : 0;
    if (depth == 0) return at;
  }
  return std::nullopt;
}

// Google Forms: each row of a grid is a column headed "question [row label]".
void google_forms(Table& table) {
  for (Column& column : table.columns) {
    const std::string_view header = column.header;
    const auto open = label_start(header);
    if (!open || column.in_grid() || table.all_candidates) continue;
    column.grid = trim(header.substr(0, *open));
    column.label = trim(header.substr(*open + 1, header.size() - *open - 2));
    if (!column.in_grid()) continue;
    column.role = Role::none;
    if (table.dialect.empty()) table.dialect = "Google Forms";
  }
}

}  // namespace

void build_in(Column& column) {
  if (column.role == Role::none) column.role = Role::other;
  column.built_in = true;
}

void recognise_dialect(Table& table) {
  for (const auto recognise :
       {clear_ballot, dominion_one_header, name_and_rank_columns, bettervoting, moodle, rctab, ess,
        microsoft_forms, stablevoting_org, civs}) {
    if (table.dialect.empty()) recognise(table);
  }
  google_forms(table);
}

// The published data sets call their candidates 0, 1, 2 and so on.
bool is_stablevoting_header(std::span<const KeptRow> rows) {
  const auto& cells = rows.front().cells;
  const auto is_hash = [](const std::string& cell) { return trim(cell) == "#"; };
  const auto is_number = [](const std::string& cell) {
    return parse_whole(trim(cell)).has_value();
  };
  const auto is_empty = [](const std::string& cell) { return trim(cell).empty(); };
  const std::size_t numbers = std::ranges::count_if(cells, is_number);
  if (numbers == 0) return false;
  if (std::ranges::any_of(cells, is_hash)) return true;

  for (std::size_t c = 0; c < numbers; ++c) {
    if (trim(cells[c]) != std::to_string(c)) return false;
  }
  const auto has_zero = [](const KeptRow& row) {
    return std::ranges::any_of(row.cells, [](const auto& cell) { return trim(cell) == "0"; });
  };
  return numbers > 1 && std::all_of(cells.begin() + numbers, cells.end(), is_empty) &&
         std::ranges::none_of(rows.subspan(1), has_zero);
}

// Each question stands above its first column only, and its rows' labels in a second row.
std::size_t surveymonkey(Table& table, std::span<const KeptRow> rows) {
  if (rows.size() < 2) return 0;
  const auto& first = rows[0].cells;
  const auto id = std::ranges::find_if(first, [](const std::string& cell) {
    return cell.size() < 20 && squash(cell) == "respondentid";
  });
  if (id == first.end() || !trim(rows[1].cell(id - first.begin())).empty()) return 0;
  if (std::ranges::all_of(rows[1].cells, [](const auto& cell) { return trim(cell).empty(); })) {
    return 0;
  }

  table.dialect = "SurveyMonkey";
  std::string question;
  for (std::size_t c = 0; c < std::max(first.size(), rows[1].cells.size()); ++c) {
    const std::string above = tidy(rows[0].cell(c));
    const std::string below = tidy(rows[1].cell(c));
    if (!above.empty()) question = above;
    Column column{.header = above};
    if (below.ends_with("(please specify)")) {
      column = {.header = below, .role = Role::other, .built_in = true};
    } else if (!below.empty() && !among(squash(below), "response openendedresponse")) {
      column = {.header = question + " - " + below, .grid = question, .label = below};
    }
    column.wording = column.header;
    table.columns.push_back(std::move(column));
  }
  return 2;
}

UploadLine upload_line(Cells cells) {
  constexpr std::string_view space = " \t";
  UploadLine line;
  for (const std::string_view& whole : cells) {
    std::string_view cell = trim(whole);
    if (const std::size_t x = cell.find_first_of("xX"); &whole == cells.data() && x != npos) {
      const std::string_view rest = trim(cell.substr(x + 1));
      if (rest.find_first_not_of("0123456789- \t") == npos) {
        line.times = parse_whole(trim(cell.substr(0, x)));
      }
      if (line.times && (cell = rest).empty()) continue;
    }
    if (cell.find_first_not_of("0123456789- \t") == npos) {
      for (std::size_t end = 0; (end = cell.find_first_of(space)) != npos; line.spaced = true) {
        line.ranks.push_back(cell.substr(0, end));
        cell = trim(cell.substr(end));
      }
    }
    line.ranks.push_back(cell);
  }
  return line;
}

}  // namespace stablevote::detect
