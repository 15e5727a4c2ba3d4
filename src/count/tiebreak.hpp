// Chooses among the tied winners of a seat. Never used inside the recursion.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/pairwise.hpp"
#include "base/words.hpp"

namespace stablevote::count {

struct Tiebreak {
  enum class Method { lot, order, none };

  Method method = Method::lot;
  std::string seed;                // lot
  std::vector<std::string> order;  // order: candidates' names, the most favoured first

  bool operator==(const Tiebreak&) const = default;
};
constexpr auto words(Tiebreak::Method) { return std::array{"lot", "order", "none"}; }

// The SHA-256 of SEED\nCONTEST_ID\nNAME. The smallest wins.
std::string lot(const std::string& seed, const std::string& contest_id, const std::string& name);

// Nothing if the method is `none`.
std::optional<Candidate> break_tie(const Tiebreak& tiebreak, const std::string& contest_id,
                                   const std::vector<std::string>& names, const Candidates& tied);

}  // namespace stablevote::count
