#include "record/trace_reader.hpp"

#include <algorithm>
#include <cstring>

#include "base/text.hpp"
#include "record/trace_line.hpp"

namespace stablevote::record {

namespace {

using count::Match;
using count::Step;

constexpr std::size_t window_bytes = std::size_t{1} << 17;

std::string listed(const Candidates& candidates) {
  constexpr std::size_t most = 20;
  std::vector<std::string> numbers;
  for (const Candidate c : candidates) {
    if (numbers.size() == most) return '[' + join(numbers, ",") + ",...]";
    numbers.push_back(std::to_string(c));
  }
  return '[' + join(numbers, ",") + ']';
}

std::string named(const Match& match) {
  return fmt::format("the match {} vs. {}", match.a, match.b);
}

std::string defeats_fault(const Step& found, const Step& due) {
  const auto [has, needs] = std::mismatch(found.defeats.begin(), found.defeats.end(),
                                          due.defeats.begin(), due.defeats.end());
  if (needs == due.defeats.end() || (has != found.defeats.end() && has->loser < needs->loser)) {
    return fmt::format("lists a defeat of candidate {} that does not belong there", has->loser);
  }
  if (has == found.defeats.end() || has->loser != needs->loser) {
    return fmt::format("leaves out the defeat of candidate {} by {}", needs->loser, needs->by);
  }
  return fmt::format("gives the defeat of candidate {} to {}, where it should name {}", has->loser,
                     has->by, needs->by);
}

std::string match_fault(const Match& found, const Match& due) {
  if (found.margin != due.margin) {
    return fmt::format("gives {} a margin of {}, but the pairwise table gives {}", named(due),
                       found.margin, due.margin);
  }
  if (found.outcome != due.outcome) {
    return fmt::format(R"(gives {} the outcome "{}", but it is "{}")", named(due),
                       word_for(found.outcome), word_for(due.outcome));
  }
  if (found.step != due.step) {
    return fmt::format("refers {} to step {}, but that sub-election is step {}", named(due),
                       found.step, due.step);
  }
  return fmt::format("gives the defeat in {} to {}, where it should name {}", named(due), found.by,
                     due.by);
}

std::string matches_fault(const std::vector<Match>& found, const std::vector<Match>& due) {
  const auto [has, needs] = std::mismatch(found.begin(), found.end(), due.begin(), due.end());
  const auto among = [](auto first, auto last, const Match& match) {
    return std::any_of(first, last,
                       [&](const Match& m) { return m.a == match.a && m.b == match.b; });
  };
  if (has != found.end()) {
    if (among(found.begin(), has, *has)) return "repeats " + named(*has);
    if (!among(needs, due.end(), *has))
      return "has " + named(*has) + ", which does not belong there";
    if (among(needs, needs + 1, *has)) return match_fault(*has, *needs);
  }
  if (among(has, found.end(), *needs)) return "has " + named(*needs) + " out of order";
  return "leaves out " + named(*needs);
}

// How two accounts of the same sub-election differ.
std::string step_fault(const Step& found, const Step& due) {
  if (found.number != due.number) return fmt::format("is wrongly numbered {}", found.number);
  if (found.winners != due.winners) {
    return fmt::format("gives the winners as {}, but they are {}", listed(found.winners),
                       listed(due.winners));
  }
  if (found.defeats != due.defeats) return defeats_fault(found, due);
  if (found.matches != due.matches) return matches_fault(found.matches, due.matches);
  if (found.decision != due.decision) {
    return fmt::format(R"(gives the decision as "{}", but it is "{}")", word_for(found.decision),
                       word_for(due.decision));
  }
  return "is not spelt in the one way that a trace allows";
}

}  // namespace

TraceReader::TraceReader(const std::filesystem::path& path, const std::string& name,
                         std::size_t candidates, const Progress& progress)
    : name_(name),
      candidates_(candidates),
      progress_(progress),
      trace_(std::make_shared<IndexedTrace>(path, name, candidates)) {}

void TraceReader::expect(const Step& due, const Seen& seen) {
  const std::string_view line = spell_step(due, spelling_);
  if (peek(line.size()) != line) throw fault(&due, seen);
  taken_ += line.size();
  trace_->add_line(due.number, line.size());
}

TraceFile TraceReader::expect_end(const Seen& seen) {
  if (!peek(1).empty()) throw fault(nullptr, seen);
  return {hash_.finish(), trace_};
}

// The file's next bytes: fewer than asked only at its end.
std::string_view TraceReader::peek(std::size_t bytes) {
  if (filled_ - taken_ < bytes) {
    filled_ -= taken_;
    std::memmove(window_.data(), window_.data() + taken_, filled_);
    taken_ = 0;
    window_.resize(std::max({window_.size(), window_bytes, bytes}));
    const std::size_t got = trace_->file().read(window_.data() + filled_, window_.size() - filled_);
    hash_.add({window_.data() + filled_, got});
    filled_ += got;
    bytes_read_ += got;
    if (progress_) progress_("Checking the count", bytes_read_, trace_->file().size());
  }
  return {window_.data() + taken_, std::min(bytes, filled_ - taken_)};
}

Error TraceReader::fault(const Step* due, const Seen& seen) {
  const std::string place = fmt::format("{}, line {}", name_, std::uint64_t{trace_->size()} + 1);
  const std::string_view rest = peek(longest_line(candidates_));
  if (rest.empty() && due != nullptr) {
    return difference("{}: the trace ends here, and step {} is missing.", place, due->number);
  }
  const std::string_view line = rest.substr(0, rest.find('\n'));
  const std::optional<Step> found = parse_step(line, candidates_);
  if (!found) return difference("{}: {} is not a step of this count.", place, quote(line));
  if (seen(found->standing)) {
    return difference("{}: step {} repeats an earlier sub-election.", place, found->number);
  }
  if (due == nullptr) {
    return difference("{}: step {} is invented: the count has already ended.", place,
                      found->number);
  }
  if (found->standing != due->standing) {
    return difference(
        "{}: step {}, among candidates {}, is due here, but the line has step {}, among {}. A step "
        "is missing, out of order or invented.",
        place, due->number, listed(due->standing), found->number, listed(found->standing));
  }
  return difference("{}: step {} {}.", place, due->number, step_fault(*found, *due));
}

}  // namespace stablevote::record
