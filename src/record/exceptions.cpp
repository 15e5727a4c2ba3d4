#include "record/exceptions.hpp"

#include <iterator>
#include <map>

#include "base/error.hpp"
#include "base/text.hpp"

namespace stablevote::record {
namespace {

constexpr std::string_view exceptions_header = "contest,file,place,ballots,action,rule";

// A spreadsheet would run a cell that starts as a formula does. Some split lines at ";" whatever
// the quotes, so what follows one is guarded too.
std::string text_cell(std::string_view text) {
  std::string cell = "\"";
  bool may_start_cell = true;
  for (const char c : printable(text)) {
    if (may_start_cell && (c == '=' || c == '+' || c == '-' || c == '@')) cell += '\'';
    if (c == '"') cell += '"';
    cell += c;
    may_start_cell = c == ';' || (may_start_cell && (c == ' ' || c == '"'));
  }
  return cell + '"';
}

// The figure of an account that a line adds to, if there is one.
std::int64_t* figure_for(ballot::Account& account, std::string_view action, std::string_view rule) {
  if (action == "excluded") {
    return rule == "superseded"    ? &account.superseded
           : rule == "not_on_roll" ? &account.not_on_roll
                                   : nullptr;
  }
  const auto reason = from_word<ballot::Reason>(rule);
  if (!reason || (action != "rejected" && action != "adjusted")) return nullptr;
  return &(action == "rejected" ? account.rejected_by
                                : account.adjusted_by)[static_cast<std::size_t>(*reason)];
}

std::string_view take_last_cell(std::string_view& line) {
  const std::size_t comma = line.rfind(',');
  const std::string_view cell = line.substr(comma + 1);
  line = line.substr(0, comma);
  return cell;
}

}  // namespace

ExceptionsFile::ExceptionsFile(const std::filesystem::path& path)
    : file_(path), file_cell_(text_cell("")) {
  copy(exceptions_header);
}

void ExceptionsFile::copy(std::string_view line) {
  file_.write(line);
  file_.write("\n");
}

void ExceptionsFile::add(const std::string& contest_id, const ballot::Exception& exception) {
  if (exception.file != file_name_) file_cell_ = text_cell(file_name_ = exception.file);
  line_.clear();
  fmt::format_to(std::back_inserter(line_), "{},{},{} {},{},{},{}\n", contest_id, file_cell_,
                 exception.unit, exception.place, exception.ballots, exception.action,
                 exception.rule);
  file_.write(line_);
}

std::string contest_of_exception(std::string_view line, std::int64_t number) {
  return std::string(number == 1 ? "" : line.substr(0, line.find(',')));
}

void check_exceptions(const Bundle& bundle, const Record& record) {
  std::map<std::string, ballot::Account, std::less<>> listed;
  for (const CountedContest& contest : record.contests) listed[contest.spec.id] = {};
  bool headed = false;
  bundle.read_lines(file::exceptions, [&](std::string_view line, std::int64_t number) {
    if (number == 1) headed = line == exceptions_header;
    if (number == 1 || !headed) return;
    const std::string_view rule = take_last_cell(line);
    const std::string_view action = take_last_cell(line);
    const auto ballots = parse_whole(take_last_cell(line));
    const auto account = listed.find(contest_of_exception(line, number));
    std::int64_t* sum =
        account == listed.end() ? nullptr : figure_for(account->second, action, rule);
    if (sum == nullptr || !ballots) {
      throw difference("exceptions.csv, line {} is not an exception of this election.", number);
    }
    *sum = checked_add(*sum, *ballots);
  });
  if (!headed) throw difference("exceptions.csv lacks its header.");
  for (const CountedContest& contest : record.contests) {
    const ballot::Account& account = contest.totals.ballots;
    const ballot::Account& sums = listed[contest.spec.id];
    if (sums.rejected_by != account.rejected_by || sums.adjusted_by != account.adjusted_by ||
        sums.superseded != account.superseded || sums.not_on_roll != account.not_on_roll) {
      throw difference(
          "exceptions.csv does not list the rejected, adjusted and excluded ballots of {}.",
          quote(contest.spec.id));
    }
  }
}

}  // namespace stablevote::record
