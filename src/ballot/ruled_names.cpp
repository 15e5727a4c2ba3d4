#include "ballot/ruled_names.hpp"

namespace stablevote::ballot {

RuledNames::RuledNames(const std::vector<Entrant>& entrants) {
  for (const Entrant& entrant : entrants) ruled_.push_back({entrant});
}

RuledNames::Ruled* RuledNames::find(std::string_view spelling) {
  if (ruled_.empty()) return nullptr;
  if (const auto known = by_spelling_.find(spelling); known != by_spelling_.end())
    return known->second;
  Ruled*& found = by_spelling_[std::string(spelling)];
  for (Ruled& ruled : ruled_) {
    if (goes_by(ruled.entrant, std::string(spelling))) found = &ruled;
  }
  return found;
}

Label RuledNames::label(Roster& roster, std::string_view name, std::string_view id, Use use) {
  Ruled* ruled = find(name);
  if (ruled == nullptr) ruled = find(id);
  if (ruled == nullptr) {
    return use == Use::mark ? roster.label(name, id)
                            : roster.declare(name, id, use == Use::declared_withdrawn);
  }
  // Each is declared once, though a file may list them under two spellings.
  const bool withdrawn = ruled->entrant.withdrawn || use == Use::declared_withdrawn;
  if (ruled->declared || (use == Use::mark && !withdrawn))
    return roster.label(ruled->entrant.name, "");
  ruled->declared = true;
  return roster.declare(ruled->entrant.name, "", withdrawn);
}

}  // namespace stablevote::ballot
