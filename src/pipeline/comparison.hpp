// A recount's verdict: what must agree on each basis, and what is left uncompared.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "record/record.hpp"

namespace stablevote::pipeline {

// The bundle's side of a recount, or the recounter's. Both have the same contests.
struct Side {
  // What lies outside result.json.
  struct Hashes {
    std::string exceptions;  // of the contest's own lines
    std::string receipts;
    std::string
        coded_receipts;  // of those with a code that were read, which other files may hold too
    std::string published;
  };

  spec::Spec spec;  // with its rulings worked in
  record::Record record;
  std::map<std::string, Hashes> hashes;  // by contest
};

struct Circumstances {
  bool all_contests = true;
  bool has_folder = false;                     // among the sources
  std::map<std::string, std::string> renamed;  // the recounter's names for the bundle's inputs
};

record::RecountOf compare_from_files(const Side& claimed, const Side& found,
                                     const Circumstances& circumstances);

record::RecountOf compare_from_published(const record::Record& claimed,
                                         const record::Record& found);

}  // namespace stablevote::pipeline
