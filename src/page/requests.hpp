// The page's side of the program. Its script puts the user's files in the current folder, sends a
// request, and shows the reply. page/src/protocol.ts has the shape of each.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>

#include "base/progress.hpp"
#include "record/json.hpp"
#include "record/keys.hpp"
#include "record/record.hpp"

namespace stablevote::page {

using record::Json;

// Never throws: a fault is the reply's `error`.
std::string reply_to(const std::string& request, const Progress& progress);

// Everything is held in a browser's memory.
inline constexpr std::uint64_t most_steps = 200'000;

// given.cpp: what each file is.
Json sort_out(const Json& request);
Json make_key(const Json& request);
Json open_key(const Json& request);
std::optional<record::PrivateKey> key_of(const Json& request);
bool is_roll(const std::string& path);

// officer.cpp
Json draft(const Json& request, const Progress& progress);
Json review(const Json& request, const Progress& progress);
Json tally(const Json& request, const Progress& progress);

// checker.cpp
Json verify(const Json& request, const Progress& progress);
Json recount(const Json& request, const Progress& progress);
Json sign(const Json& request, const Progress& progress);
Json find(const Json& request, const Progress& progress);
Json explain(const Json& request, const Progress& progress);

// views.cpp
std::string program_version();
Json outcome_json(const record::Record& record);
Json with_reply_file(Json reply, const std::string& path);  // for the script to take away

// A message names a flag or a command in brackets, as "(--ballots)". This drops them.
std::string for_the_page(std::string message);

}  // namespace stablevote::page
