// Finds what the files of a folder or zip are, and sees that none is left out unsaid.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/notes.hpp"
#include "spec/source.hpp"

namespace stablevote::detect {

// Whether a file's name suggests a ballot image's master lookup.
bool may_be_lookup(const std::string& file);

// Of the lookups beside an image: the only one, or else the one that is named like it.
std::optional<std::string> lookup_for(const std::string& image, std::vector<std::string> lookups);

class SortedFolder {
 public:
  using Files = std::vector<std::string>;

  // `wanted` is the source's `format`.
  SortedFolder(std::string name, Files files, std::optional<spec::Format> wanted,
               input::Notes& notes);

  // Just one of these three lists has any files.
  Files dominion_records;  // with `dominion_manifests`
  Files markup;            // one export, by NIST's standard or from Hart
  Files ballot_files;      // each to be read as if it were named alone
  Files dominion_manifests;

  // The format of the markup, from each of its files in turn. All must agree with the first.
  spec::Format export_format(const std::string& shown, std::string_view start);

 private:
  void take_dominion();
  void leave_the_rest(spec::Format format, const std::optional<std::string>& home);
  void pass_over(const Files& files);

  std::string name_;
  Files rest_;  // those not yet dealt with
  std::optional<spec::Format> wanted_;
  std::optional<spec::Format> format_;  // of the markup
  input::Notes& notes_;
};

}  // namespace stablevote::detect
