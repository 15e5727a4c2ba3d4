// Matches the files that the page was given to those that a spec names.
#pragma once

#include "page/requests.hpp"

namespace stablevote::page {

using Paths = std::vector<std::string>;

// A spec's paths were for another computer, and the rules fingerprint does not cover them. Each
// takes the file of its name; and if just one is then awaited, the one file that is left.
void attach_files(const Paths& given, spec::Spec& spec);

// Those that no key names.
Paths unused_files(Paths files, const spec::Spec& spec);

Json question_about_file(const std::string& file, const spec::Spec& spec);

// `keys` is an answer to that. A source that is still awaited takes the file, or else a further
// one.
void place_file(const std::string& file, const Json& keys, spec::Spec& spec);

}  // namespace stablevote::page
