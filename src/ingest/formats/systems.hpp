// The readers of voting systems, for exports that come as several files.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "ingest/bytes.hpp"
#include "ingest/folder.hpp"
#include "ingest/job.hpp"

namespace stablevote::ingest {

// Takes the files of one export in turn. No ballot id may be repeated among them.
class Export {
 public:
  virtual ~Export() = default;
  virtual void read(Bytes& text) = 0;  // from decode()

  // Fills the ballot boxes. `name` is that of the whole export.
  virtual void finish(const std::string& name, Job& job) = 0;
};

std::unique_ptr<Export> nist_export();
std::unique_ptr<Export> hart_export();

// Dominion's files are known by their names, given here without a folder and in lower case.
bool is_dominion_records(std::string_view file_name);
bool is_dominion_manifest(std::string_view file_name);

// `files` are the records and manifests of one export.
void read_dominion_export(Folder& folder, const std::vector<std::string>& files, Job& job);

}  // namespace stablevote::ingest
