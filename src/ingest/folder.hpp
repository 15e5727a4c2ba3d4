// Several files as one source: a folder on disk, or a zip.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "ingest/bytes.hpp"
#include "ingest/job.hpp"

namespace stablevote::ingest {

class Folder {
 public:
  virtual ~Folder() = default;

  virtual const std::string& name() const = 0;

  // All files at any depth, sorted, less what operating systems and editors leave lying about.
  virtual const std::vector<std::string>& files() const = 0;

  // Hashed as it is read, and listed among the job's inputs.
  virtual std::unique_ptr<Bytes> open(const std::string& file) = 0;
};

// "cvrexport_1.json", from "Export/CvrExport_1.json".
std::string lower_file_name(std::string_view path);

// The files under a folder on disk. A link to a file is followed; a link to a folder is refused.
std::unique_ptr<Folder> disk_folder(const std::filesystem::path& path, std::string name, Job& job);

class Zip;
std::unique_ptr<Folder> zip_folder(Zip zip, Job& job);

bool looks_like_zip(std::string_view first_bytes);

// These find what the files are: one export of a voting system, or ballot files that each go to
// read_stream(). A zip may also be an xlsx workbook.
void read_folder(const std::filesystem::path& path, const std::string& name, Job& job);
void read_zip(Bytes& bytes, Job& job);

}  // namespace stablevote::ingest
