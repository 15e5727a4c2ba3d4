#include "table_cases.hpp"

#include "base/error.hpp"
#include "spec/reader.hpp"
#include "support/catch.hpp"

namespace stablevote::test {
namespace {

spec::Contest contest_with(const std::string& source_keys, const std::string& contest_keys) {
  const std::string yaml = fmt::format(
      "{{spec_version: 1, election: {{name: Test}}, contests: [{{id: main, "
      "sources: [{{path: ballots.csv, {}}}], {}}}]}}",
      source_keys, contest_keys);
  return spec::read_spec("test.yaml", yaml).contests.front();
}

std::string outcome(const TableCase& table, std::string& warnings) {
  try {
    const Reading reading = read_table(table.text, table.source_keys, table.contest_keys);
    const std::size_t from_box = reading.contents.warnings.size();
    for (std::size_t i = 0; i + from_box < reading.warnings.size(); ++i) {
      warnings += reading.warnings[i];
    }
    return reading.rankings();
  } catch (const Error& error) {
    return std::string("refused: ") + error.what();
  }
}

}  // namespace

spec::Source source_with(const std::string& keys) { return contest_with(keys, "").sources.front(); }

Reading read_table(const std::string& text, const std::string& source_keys,
                   const std::string& contest_keys) {
  const spec::Contest contest = contest_with(source_keys, contest_keys);
  return read_text(text, contest.sources.front(),
                   {contest.candidates, contest.write_in_labels, contest.rules});
}

void check_read(const std::vector<TableCase>& cases) {
  for (const TableCase& table : cases) {
    INFO(table.text.substr(0, 400) << table.source_keys << " " << table.contest_keys);
    std::string warnings;
    CHECK(outcome(table, warnings) == table.expected);
    if (table.warning.empty()) {
      CHECK(warnings == "");
    } else {
      CHECK_THAT(warnings, says(table.warning));
    }
  }
}

void check_refused(const std::vector<TableCase>& cases) {
  for (const TableCase& table : cases) {
    INFO(table.text.substr(0, 400) << table.source_keys << " " << table.contest_keys);
    std::string warnings;
    CHECK_THAT(outcome(table, warnings), says("refused: ") && says(table.expected));
  }
}

std::string repeated(const std::string& text, int times) {
  std::string all;
  for (int i = 0; i < times; ++i) all += text;
  return all;
}

}  // namespace stablevote::test
