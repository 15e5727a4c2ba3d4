// Withdrawals and aliases that rulings make where the spec lists no candidates. A name still stands
// only if the files have it.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "ballot/roster.hpp"

namespace stablevote::ballot {

class RuledNames {
 public:
  enum class Use { mark, declared, declared_withdrawn };

  explicit RuledNames(const std::vector<Entrant>& entrants);

  // The roster's label for a name, as the rulings leave it.
  Label label(Roster& roster, std::string_view name, std::string_view id, Use use);

 private:
  struct Ruled {
    Entrant entrant;
    bool declared = false;
  };

  Ruled* find(std::string_view spelling);

  std::vector<Ruled> ruled_;
  std::map<std::string, Ruled*, std::less<>> by_spelling_;  // null if no ruling names it
};

}  // namespace stablevote::ballot
