#include "readers/ballot_image.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "syntax/lines.hpp"

namespace stablevote::readers {
namespace {

bool only_digits(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

std::string_view unpadded(std::string_view digits) {
  return digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1));
}

// A write-in who qualified is listed by name, and the line for all the rest as "WRITE-IN".
bool is_open_line(const std::string& name) {
  std::string letters = fold(name);
  std::erase_if(letters, [](char c) { return c == '-' || c == ' ' || (c >= '0' && c <= '9'); });
  return letters.empty() || letters == "writein" || letters == "writeins";
}

}  // namespace

// Contest 7 digits, voter 9, serial 7, tally type 3, precinct 7, rank 3, candidate 7, overvote 1,
// undervote 1.
void BallotImages::read_image(Bytes& text) {
  marks_.begin_file(text.name(), "line");
  syntax::Lines lines(text);
  for (std::string_view line; next_filled(lines, line);) {
    if (line.size() != 45 || !only_digits(line) || line.substr(33, 3) == "000") {
      throw bad_input(
          "{}: {} is not a line of a ballot image, which is 45 digits with a rank from 1. The file "
          "may be cut short, or was saved by a spreadsheet: fetch it again.",
          lines.where(), quote(line));
    }
    marks_.add({.contest = line.substr(0, 7),
                .ballot = unpadded(line.substr(7, 9)),
                .precinct = line.substr(26, 7),
                .choice = line.substr(36),
                .rank = static_cast<ballot::Rank>(parse_whole(line.substr(33, 3)).value()),
                .place = lines.number()});
  }
}

// Type 10 letters, id 7 digits, name 50 characters, order 7 digits, contest 7, write-in 1,
// provisional 1. A name's length in bytes varies, so what follows it is counted from the end.
void BallotImages::read_lookup(Bytes& text) {
  constexpr std::size_t head = 17, tail = 16;
  lookup_ = text.name();
  syntax::Lines lines(text);
  for (std::string_view line; next_filled(lines, line);) {
    if (line.size() < head + tail || !only_digits(line.substr(10, 7)) ||
        !only_digits(line.substr(line.size() - tail)) || !is_utf8(line.substr(0, 10))) {
      throw bad_input("{}: {} is not a line of a master lookup. Fetch the file again.",
                      lines.where(), quote(line));
    }
    const std::string_view end = line.substr(line.size() - tail);
    std::string key(trim(line.substr(0, 10)));
    if (key == "Candidate") key += end.substr(7, 7);
    const Entry entry{tidy(line.substr(head, line.size() - head - tail)),
                      std::string(end.substr(0, 7)), end[14] != '0'};
    const Entry& known = entries_.emplace(key.append(line.substr(10, 7)), entry).first->second;
    if (known.name != entry.name) {
      throw bad_input(
          "{}: the id {} is {} here, but was {} before. Keep one election's files to a folder.",
          lines.where(), unpadded(line.substr(10, 7)), quote(entry.name), quote(known.name));
    }
  }
}

spec::FoundContest BallotImages::contest(const std::string& id) const {
  const auto entry = entries_.find("Contest" + id);
  if (entry != entries_.end()) return {std::string(unpadded(id)), entry->second.name};
  throw bad_input(
      "{} has no contest {}, which the ballot image holds. Give the master lookup that was "
      "published with it as the source's \"names\".",
      lookup_, unpadded(id));
}

std::vector<spec::Term> BallotImages::candidates(const std::string& contest) const {
  const std::string prefix = "Candidate" + contest;
  std::multimap<std::string, spec::Term> by_order;
  for (auto at = entries_.lower_bound(prefix); at != entries_.end(); ++at) {
    const auto& [key, entry] = *at;
    if (!key.starts_with(prefix)) break;
    if (is_open_line(entry.name) && (entry.write_in || fold(entry.name).starts_with("write")))
      continue;
    const std::string_view id = unpadded(std::string_view(key).substr(prefix.size()));
    by_order.insert({entry.order, {.name = entry.name, .id = std::string(id)}});
  }
  std::vector<spec::Term> terms;
  for (const auto& [order, term] : by_order) terms.push_back(term);
  return terms;
}

std::optional<spec::Term> BallotImages::choice(const std::string& contest,
                                               const std::string& digits,
                                               const std::string& where) const {
  const std::string padded = digits.substr(0, 7), flags = digits.substr(7);
  const std::string id(unpadded(padded));
  if (flags == "10") return spec::Term{.fixed = ballot::lost_names};
  if (id == "0" && (flags == "01" || flags == "00")) return std::nullopt;
  if (flags != "00") {
    throw bad_input(
        "{}: the candidate {} and the flags {} for overvote and undervote do not agree. Fetch the "
        "file again.",
        where, id, flags);
  }
  if (!entries_.contains("Candidate" + contest + padded)) {
    throw bad_input(
        "{}: {} has no candidate {} in this contest. Give the master lookup that was published "
        "with the image as the source's \"names\".",
        where, lookup_, id);
  }
  for (const spec::Term& candidate : candidates(contest)) {
    if (candidate.id == id) return candidate;
  }
  return spec::Term{.fixed = ballot::unnamed_write_in};
}

void BallotImages::finish(const Choose& choose, Notes& notes) {
  const auto precinct = [&](const std::string& id) {
    const auto entry = entries_.find("Precinct" + id);
    return entry == entries_.end() ? fmt::format("Precinct {}", unpadded(id)) : entry->second.name;
  };
  marks_.cast({.contest = [&](const std::string& id) { return contest(id); },
               .precinct = precinct,
               .choice = [&](const std::string& in, const std::string& digits, const auto&,
                             const std::string& where) { return choice(in, digits, where); },
               .candidates = [&](const std::string& in) { return candidates(in); },
               .row_for_every_rank = true},
              choose, notes);
}

}  // namespace stablevote::readers
