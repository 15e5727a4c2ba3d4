// Which format a file is in, from the start of its text and never from its name.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "spec/source.hpp"

namespace stablevote::detect {

// `wanted` is the source's `format`. Text that is nothing else is taken for a table.
spec::Format find_format(const std::string& file, std::string_view start,
                         std::optional<spec::Format> wanted);

// NIST's or Hart's, if either. Throws at a file of Dominion's, which cannot be read alone.
std::optional<spec::Format> markup_format(const std::string& file, std::string_view start);

// What parts the cells, if the text is in RAIRE's format.
std::optional<char> raire_separator(std::string_view start);

// The names that go with a ballot image.
bool is_master_lookup(std::string_view start);

// Throws if the source names another format, or has keys that mean nothing for this one.
void check_keys(const std::string& file, spec::Format format, const spec::Source& source);

// Throws at keys that neither apply to all formats nor pass the test. `kind` completes "FILE is
// ...".
void refuse_idle_keys(const std::string& file, std::string_view kind, const spec::Source& source,
                      const std::function<bool(std::string_view key)>& applies);

}  // namespace stablevote::detect
