#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"

namespace stablevote::cli {

std::string overview(const std::vector<Command>& commands);
std::string help_for(const Command& command);

// stablevote.1, in roff.
std::string man_page(const std::vector<Command>& commands);

}  // namespace stablevote::cli
