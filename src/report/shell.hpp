// Commands for the reader to copy. They are plain ASCII, fit report.txt's width, and mean the same
// however their lines are indented.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "report/document.hpp"

namespace stablevote::report {

// Lines are broken between the parts only.
Command command(const std::vector<std::string>& parts);

// `stablevote explain DIR --contest ID`, and then the option.
Command explain_command(std::string_view contest_id, const std::string& option);

// Prints count::lot() of the same three.
Command lot_command(const std::string& seed, const std::string& contest_id,
                    const std::string& name);

}  // namespace stablevote::report
