#include "record/receipts.hpp"

#include <map>

#include "base/error.hpp"
#include "base/text.hpp"
#include "record/rankings.hpp"

namespace stablevote::record {
namespace {

using ballot::Receipt;

constexpr std::string_view receipts_header = "receipt\tfate\tranking\tballots\tvotes";
constexpr std::string_view absent = "-";

std::optional<Receipt> parse_receipt(std::string_view line, std::size_t candidates) {
  const std::vector<std::string_view> cells = split(line, "\t");
  if (cells.size() != 5 || (cells[0] != absent && !is_sha256(cells[0]))) return std::nullopt;
  const auto fate = from_word<Receipt::Fate>(cells[1]);
  const bool is_counted = fate == Receipt::Fate::counted;
  const auto ranking = is_counted ? parse_order(cells[2], candidates) : ballot::Ranking{};
  const auto ballots = parse_whole(cells[3]), votes = parse_whole(cells[4]);
  if (!fate || !ranking || !ballots || ballots == 0 || !votes || (!is_counted && votes != 0)) {
    return std::nullopt;
  }
  return Receipt{
      std::string(cells[0] == absent ? "" : cells[0]), *fate, *ranking, {*ballots, *votes}};
}

}  // namespace

std::string receipts_text(const std::vector<Receipt>& receipts, const ballot::Totals& totals) {
  std::map<std::string, ballot::Support> merged;
  for (const auto& [hash, fate, ranking, support] : receipts) {
    const std::string order = fate == Receipt::Fate::counted
                                  ? order_text(spelt_out(ranking, totals))
                                  : std::string(absent);
    ballot::Support& sum =
        merged[fmt::format("{}\t{}\t{}", hash.empty() ? absent : hash, word_for(fate), order)];
    sum.ballots += support.ballots;
    sum.votes += support.votes;
  }
  std::string text = std::string(receipts_header) + '\n';
  for (const auto& [start, sum] : merged)
    text += fmt::format("{}\t{}\t{}\n", start, sum.ballots, sum.votes);
  return text;
}

std::vector<Receipt> read_receipts(const Bundle& bundle, const CountedContest& contest) {
  const std::string path = file::receipts(contest.spec.id);
  std::vector<Receipt> receipts;
  bundle.read_lines(path, [&](std::string_view line, std::int64_t number) {
    if (number == 1) return;
    auto receipt = parse_receipt(line, contest.totals.candidates.size());
    if (!receipt)
      throw difference("{}, line {}: {} is no receipt of this contest.", path, number, quote(line));
    receipts.push_back(std::move(*receipt));
  });
  return receipts;
}

void check_receipts(const Bundle& bundle, const CountedContest& contest) {
  const std::string path = file::receipts(contest.spec.id);
  const ballot::Totals& totals = contest.totals;
  const ballot::Account& account = totals.ballots;
  const std::vector<Receipt> receipts = read_receipts(bundle, contest);

  // In the order of the fates.
  const std::array due{account.counted,   account.blank,       account.rejected,
                       account.set_aside, account.not_on_roll, account.superseded};
  std::array<std::int64_t, due.size()> listed{};
  Votes votes = 0;
  ballot::Profile profile;
  for (const auto& [hash, fate, ranking, support] : receipts) {
    std::int64_t& ballots = listed.at(static_cast<std::size_t>(fate));
    ballots = checked_add(ballots, support.ballots);
    if (fate != Receipt::Fate::counted) continue;
    if (!totals.weighted && support.votes != support.ballots) {
      throw difference("{} gives a ballot other than one vote.", path);
    }
    votes = checked_add(votes, support.votes);
    profile[ranking].votes += support.votes;
  }
  if (listed != due || votes != totals.votes) {
    throw difference("{} does not list the ballots and votes of the contest's account.", path);
  }
  require_table(path, "receipts", profile, totals);
  if (sha256(receipts_text(receipts, totals)) != bundle.hash_of(path)) {
    throw difference(
        "{} is not written as receipts are: its header, or the order or spelling of its lines, was "
        "changed.",
        path);
  }
  if (ballot::count_codes(receipts) != contest.receipts) {
    throw difference("result.json: \"receipts\" misstates the codes of {}.", path);
  }
}

}  // namespace stablevote::record
