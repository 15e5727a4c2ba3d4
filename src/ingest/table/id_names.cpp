#include "ingest/table/id_names.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/csv.hpp"
#include "ingest/decode.hpp"
#include "ingest/folder.hpp"
#include "ingest/read.hpp"
#include "ingest/table/cells.hpp"

namespace stablevote::ingest::table {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_names = 1'000'000;

// The rows that hold anything, up to `most`. `own` keeps the ballots' keys from applying.
std::vector<KeptRow> rows_of(Bytes& bytes, Job& own, std::size_t most) {
  std::vector<KeptRow> kept;
  const auto take = [&](Rows& rows) {
    const auto filled = [](std::string_view cell) { return !trim(cell).empty(); };
    for (Row row; kept.size() < most && rows.next(row);) {
      if (std::ranges::any_of(row.cells, filled)) kept.push_back(keep(row));
    }
  };
  if (looks_like_zip(bytes.peek())) {
    const auto workbook = open_xlsx(bytes);
    for (std::size_t i = 0; i < workbook->sheets().size() && kept.empty(); ++i) {
      if (!workbook->sheets()[i].hidden) take(*workbook->open(i));
    }
  } else {
    const auto text = decode(bytes, own);
    CsvRows rows(*text, find_separator(text->peek()));
    take(rows);
  }
  return kept;
}

std::optional<std::size_t> column_about(const KeptRow& header, std::string_view word) {
  const auto cell =
      std::ranges::find_if(header.cells, [&](const auto& text) { return mentions(text, word); });
  return cell == header.cells.end() ? std::nullopt : std::optional(cell - header.cells.begin());
}

// The table is read for each ballot file of a folder, and must be the same bytes every time.
std::vector<KeptRow> hashed_rows(const std::string& path, Job& job) {
  const std::string name = shown_name(path);
  const auto earlier = std::ranges::find(job.inputs(), name, &HashedFile::path);
  Job own(job.base(), {}, {});
  auto bytes = own.open(job.base() / path, name);
  const std::string sha256 = earlier == job.inputs().end() ? "" : earlier->sha256;
  if (sha256.empty()) bytes = job.hashed(std::move(bytes));
  std::vector<KeptRow> rows = rows_of(*bytes, own, most_names + 1);
  bytes.reset();
  own.finish();
  if (!sha256.empty() && own.inputs().front().sha256 != sha256) {
    throw bad_input("{} changed while the ballots were being read. Count again.", name);
  }
  return rows;
}

}  // namespace

bool is_id_names_header(const KeptRow& row) {
  const auto has = [&](std::string_view headers) {
    return std::ranges::any_of(row.cells, [&](auto& cell) { return among(squash(cell), headers); });
  };
  return row.cells.size() < 16 && has("candidacyid candidateid") &&
         has("defaultballotname candidatename name");
}

IdNames read_id_names(const std::string& path, Job& job) {
  const std::string file = shown_name(path);
  const std::vector<KeptRow> rows = hashed_rows(path, job);
  if (rows.size() > most_names) {
    throw past_limit("{} has more than the limit of {} rows for a table of \"names\".", file,
                     grouped_number(most_names));
  }
  const auto id_column = rows.empty() ? std::nullopt : column_about(rows[0], "id candidacyid");
  const auto name_column =
      rows.empty() ? std::nullopt : column_about(rows[0], "name defaultballotname");
  if (!id_column || !name_column || id_column == name_column) {
    throw bad_input("{}, given as \"names\", needs a column headed \"id\" and one headed \"name\".",
                    file);
  }
  IdNames names;
  for (const KeptRow& row : std::span(rows).subspan(1)) {
    const std::string id = tidy(row.cell(*id_column)), name = tidy(row.cell(*name_column));
    if (id.empty() || name.empty()) continue;
    if (const auto [entry, is_new] = names.emplace(id, name); !is_new && entry->second != name) {
      throw bad_input("{}, row {}: the id {} is {} here, but {} above. Correct the table.", file,
                      row.place, quote(id), quote(name), quote(entry->second));
    }
  }
  return names;
}

std::optional<std::string> find_id_names_near(const std::string& file, const Job& job) {
  const fs::path beside = fs::path(file).parent_path();
  std::error_code error;
  if (!fs::is_regular_file(job.base() / file, error)) return std::nullopt;
  for (const fs::path& folder : {beside, (beside / "..").lexically_normal()}) {
    std::vector<std::string> found;
    for (const auto& entry : fs::directory_iterator(job.base() / folder / ".", error)) {
      const std::string name = entry.path().filename().string();
      if (!is_utf8(name) || !mentions(name, "name names") || !mentions(name, "xlsx csv")) continue;
      try {
        Job own(job.base(), {}, {});
        const auto rows = rows_of(*own.open(entry.path(), name), own, 1);
        if (rows.empty() || !is_id_names_header(rows[0])) continue;
        found.push_back((folder / name).lexically_normal().string());
      } catch (const Error&) {
        // Nobody asked for this file, so its faults do not matter.
      }
    }
    if (!found.empty()) return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace stablevote::ingest::table
