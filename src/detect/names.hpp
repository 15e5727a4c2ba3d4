// Where only the ballots name the candidates, any text passes for a name. What gives an unknown
// format away is that the names make no sense as one list.
#pragma once

#include <set>
#include <string>

#include "ballot/box.hpp"

namespace stablevote::detect {

// Throws if they make none. `bare` says that no header vouches for the file's layout.
// `vouched` are names, as fold() gives them, that are beyond doubt.
void check_names(const std::string& file, const ballot::BallotBox& box, bool bare,
                 const std::set<std::string>& vouched);
void check_names(const std::string& file, const std::set<std::string>& names, bool bare,
                 bool ranks_several);

}  // namespace stablevote::detect
