// Zips of invented files.
#pragma once

#include <map>
#include <string>

namespace stablevote::test {

using Files = std::map<std::string, std::string>;  // contents by path

enum class Packing { deflated, stored, locked, as_links };

std::string zipped(const Files& files, Packing packing = Packing::deflated);

// The parts of a workbook with one sheet, and an entry in a list of such parts.
Files parts(const std::string& rows, const std::string& strings = "");
std::string relation(const std::string& id, const std::string& type, const std::string& target);

// The text with `part` replaced wherever it stands. Throws if it stands nowhere.
std::string replaced(std::string text, const std::string& part, const std::string& with);

}  // namespace stablevote::test
