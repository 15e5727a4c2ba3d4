#include "count/tiebreak.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"

namespace stablevote::count {

namespace {

// The tied candidate with the smallest key.
template <typename Key>
Candidate first_by(const Candidates& tied, const Key& key) {
  return *std::min_element(tied.begin(), tied.end(),
                           [&](Candidate a, Candidate b) { return key(a) < key(b); });
}

std::size_t place_in(const std::vector<std::string>& order, const std::string& name,
                     const std::string& contest_id) {
  auto found = std::find(order.begin(), order.end(), name);
  if (found == order.end()) {
    found = std::find_if(order.begin(), order.end(),
                         [&](const std::string& entry) { return fold(entry) == fold(name); });
  }
  if (found == order.end()) {
    throw bad_input(
        "Contest {}: {} is in a tie, but not in the tiebreak's order. List every candidate under "
        "tiebreak.order.",
        quote(contest_id), quote(name));
  }
  return found - order.begin();
}

}  // namespace

std::string lot(const std::string& seed, const std::string& contest_id, const std::string& name) {
  return sha256(seed + '\n' + contest_id + '\n' + name);
}

std::optional<Candidate> break_tie(const Tiebreak& tiebreak, const std::string& contest_id,
                                   const std::vector<std::string>& names, const Candidates& tied) {
  if (tied.empty() || tiebreak.method == Tiebreak::Method::none) return std::nullopt;
  if (tiebreak.method == Tiebreak::Method::order) {
    return first_by(tied,
                    [&](Candidate c) { return place_in(tiebreak.order, names.at(c), contest_id); });
  }
  return first_by(tied, [&](Candidate c) { return lot(tiebreak.seed, contest_id, names.at(c)); });
}

}  // namespace stablevote::count
