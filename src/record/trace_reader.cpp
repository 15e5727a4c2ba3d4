#include "record/trace_reader.hpp"

#include <algorithm>
#include <cstring>

#include "base/text.hpp"

namespace stablevote::record {

namespace {

constexpr std::size_t block_bytes = std::size_t{1} << 17;

}  // namespace

TraceReader::TraceReader(const std::filesystem::path& path, const std::string& name,
                         std::size_t candidates, const Progress& progress)
    : name_(name),
      candidates_(candidates),
      progress_(progress),
      trace_(std::make_shared<IndexedTrace>(path, name, candidates)),
      parser_(candidates) {}

Error TraceReader::fault(const std::string& what) const {
  return difference("{}, line {}: {}.", name_, line_number_, what);
}

bool TraceReader::next(count::Step& step) {
  ++line_number_;
  const std::string_view line = next_line();
  if (line.empty()) return false;
  if (!parser_.parse(line, step)) throw fault(quote(trim(line)) + " is not a step of this count");
  if (spell_step(step, spelling_) != line) {
    throw fault(
        fmt::format("step {} is not spelt in the one way that a trace allows", step.number));
  }
  line_bytes_ = line.size();
  return true;
}

// With its newline, if it has one.
std::string_view TraceReader::next_line() {
  for (;;) {
    const std::string_view rest(window_.data() + taken_, filled_ - taken_);
    const std::size_t end = rest.find('\n');
    if (std::min(end, rest.size()) > longest_line(candidates_)) {
      throw fault("the line is longer than any step of this count can be");
    }
    if (end != std::string_view::npos) {
      taken_ += end + 1;
      return rest.substr(0, end + 1);
    }
    if (!read_more()) {
      taken_ = filled_;
      return {window_.data(), filled_};
    }
  }
}

// Moves what is left to the start of the window, and reads on after it.
bool TraceReader::read_more() {
  filled_ -= taken_;
  std::memmove(window_.data(), window_.data() + taken_, filled_);
  taken_ = 0;
  window_.resize(std::max(window_.size(), 2 * filled_ + block_bytes));
  const std::size_t got = trace_->file().read(window_.data() + filled_, window_.size() - filled_);
  hash_.add({window_.data() + filled_, got});
  filled_ += got;
  bytes_read_ += got;
  if (progress_) progress_("Checking the count", bytes_read_, trace_->file().size());
  return got > 0;
}

void TraceReader::place(const count::Step& step) {
  // A step has a higher number than its line only by the steps still open, fewer than the
  // candidates. This also keeps the index in proportion to the file.
  if (step.number == 0 || step.number > line_number_ + candidates_) {
    throw fault(fmt::format("step {} is wrongly numbered or out of order", step.number));
  }
  referred_.clear();
  for (const count::Match& match : step.matches) referred_.push_back(match.step);
  const Branch branch{step.number, claim(step.number)};
  if (!unclaimed_.empty() && unclaimed_.back().last >= branch.first) {
    throw fault(fmt::format("step {} is wrongly numbered or out of order", step.number));
  }
  unclaimed_.push_back(branch);
  trace_->add_line(step.number, line_bytes_);
}

// The branches that stand just before a step, with higher numbers, must be those that it opened,
// in the order in which it refers to them and with no number left out. Gives the last number.
count::StepNumber TraceReader::claim(count::StepNumber opener) {
  auto own = unclaimed_.end();
  while (own != unclaimed_.begin() && std::prev(own)->first > opener) --own;

  count::StepNumber last = opener;
  auto branch = own;
  for (const count::StepNumber number : referred_) {
    if (number <= last) continue;
    if (number != last + 1 || branch == unclaimed_.end() || branch->first != number) {
      throw fault(fmt::format(
          "step {} is not the next to be opened after step {}: a step is invented, missing or out "
          "of order",
          number, last));
    }
    last = (branch++)->last;
  }
  if (branch != unclaimed_.end()) {
    throw fault(
        fmt::format("step {} stands before this point, but nothing has called for it: it "
                    "is invented or out of order",
                    branch->first));
  }
  unclaimed_.erase(own, unclaimed_.end());
  return last;
}

TraceFile TraceReader::finish(const std::vector<count::Seat>& seats) {
  referred_.clear();
  for (const count::Seat& seat : seats) referred_.push_back(seat.step);
  claim(0);
  return {hash_.finish(), trace_};
}

}  // namespace stablevote::record
