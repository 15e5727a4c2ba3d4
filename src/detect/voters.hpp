// The columns that name a voter, say when they voted, or hold their secret code; and the roll's.
#pragma once

#include "detect/roles.hpp"
#include "spec/bylaws.hpp"

namespace stablevote::detect {

// Adds those three to the roles. Throws if a roll needs a voter and there is none, or if the
// receipts' column identifies voters.
void find_voter_roles(const View& view, const Race& race, spec::Roles& roles);

struct RollLayout {
  std::size_t first_row = 0;  // among those of the sample
  std::size_t column = 0;
  std::optional<std::size_t> weight_column;
  std::string heading;  // empty if there is no header

  // The headings of other columns that differ between voters, and seem to bear on their votes.
  std::vector<std::string> unapplied;

  // What most entries are. One that is not is a total, a note, or a member with no such thing.
  enum class Entries { anything, addresses, numbers } entries{};
  bool names_a_voter(syntax::Cells cells, std::string_view key) const;
};

// Nothing if these rows lack the columns that the spec gives, or leave them in doubt.
std::optional<RollLayout> roll_layout(const std::vector<KeptRow>& rows, const spec::Roll& roll);

// "None of the above" and "RON", but not "Ron".
bool looks_like_default_option(const std::string& name);

// The same, or "Yes" or "Against": what may win two contests and hold no office.
bool is_no_person(const std::string& name);

}  // namespace stablevote::detect
