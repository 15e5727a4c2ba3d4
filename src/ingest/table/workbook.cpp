// Finds the sheet of a workbook that holds the ballots.
#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/formats/formats.hpp"
#include "ingest/table/plan.hpp"
#include "ingest/table/read_table.hpp"

namespace stablevote::ingest {
namespace {

using table::Fit;
using Sheets = std::vector<std::size_t>;

std::vector<std::string> names_of(const Workbook& workbook, const Sheets& sheets) {
  std::vector<std::string> names;
  for (const std::size_t i : sheets) names.push_back(quote(workbook.sheets()[i].name));
  return names;
}

std::size_t sheet_named(const Workbook& workbook, const std::string& name) {
  const auto& sheets = workbook.sheets();
  Sheets all;
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    if (fold(sheets[i].name) == fold(name)) return i;
    all.push_back(i);
  }
  const auto number = static_cast<std::size_t>(parse_whole(name).value_or(0));
  if (number >= 1 && number <= sheets.size()) return number - 1;
  throw bad_input("{} has no sheet {}. It has {}. Correct \"sheet\".", workbook.name(), quote(name),
                  list_in_words(names_of(workbook, all)));
}

struct Look {
  Fit fit = Fit::none;
  std::size_t rows = 0;
};

Look look_at(Workbook& workbook, std::size_t sheet, Job& job) {
  const auto rows = workbook.open(sheet);
  const table::Sample sample(*rows, std::nullopt);
  if (sample.rows().empty()) return {};
  try {
    return {table::fit(table::examine(sample, job), job), sample.rows().size()};
  } catch (const Error&) {
    // If no sheet is better, reading this one will give the cause.
    return {Fit::doubtful, sample.rows().size()};
  }
}

Sheets find_sheets(Workbook& workbook, Job& job) {
  const std::size_t count = workbook.sheets().size();
  if (count == 1) return {0};
  std::vector<Look> looks;
  for (std::size_t i = 0; i < count; ++i) looks.push_back(look_at(workbook, i, job));
  const auto merit = [&](std::size_t i) {
    const Look& look = looks[i];
    return std::tuple(look.fit, !workbook.sheets()[i].hidden,
                      look.fit == Fit::good ? 0 : look.rows);
  };
  Sheets best, left_out;
  for (std::size_t i = 0; i < count; ++i) {
    if (best.empty() || merit(i) > merit(best[0])) {
      best = {i};
    } else if (merit(i) == merit(best[0]) && looks[i].fit == Fit::good) {
      best.push_back(i);
    }
  }
  if (best.empty()) throw bad_input("{} has no sheets. Export it again.", workbook.name());
  if (best.size() > 1 && !job.surveying()) {
    throw bad_input(
        "{}: the sheets {} all look like ballots. Name one with \"sheet\". To count several, list "
        "the file once for each.",
        workbook.name(), list_in_words(names_of(workbook, best)));
  }
  for (std::size_t i = 0; i < count; ++i) {
    if (looks[i].rows == 0 || std::ranges::count(best, i) > 0) continue;
    left_out.push_back(i);
    const bool doubtful = looks[i].fit == Fit::doubtful && !workbook.sheets()[i].hidden;
    if (looks[i].fit != Fit::good && !doubtful) continue;
    job.warn(
        fmt::format("{}: the sheet {} may hold ballots too, but was not read. To be sure of "
                    "the right one, name it with \"sheet\".",
                    workbook.name(), quote(workbook.sheets()[i].name)));
  }
  if (!left_out.empty()) {
    job.detected(workbook.name(), "sheets_left_out", join(names_of(workbook, left_out), ", "));
  }
  return best;
}

}  // namespace

void read_workbook(Workbook& workbook, Job& job) {
  const auto& given = job.decoding().sheet;
  const Sheets sheets = given ? Sheets{sheet_named(workbook, *given)} : find_sheets(workbook, job);
  for (const std::size_t sheet : sheets) {
    const std::string& name = workbook.sheets()[sheet].name;
    job.detected(workbook.name(), "sheet", printable(name));
    const auto rows = workbook.open(sheet);
    table::Sample sample(*rows, std::nullopt);
    table::read_table(sample, job, sheets.size() > 1 ? std::optional(name) : std::nullopt);
  }
}

}  // namespace stablevote::ingest
