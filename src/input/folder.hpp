// Several files as one source: a folder on disk, or a zip.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "input/bytes.hpp"
#include "input/inputs.hpp"
#include "input/zip.hpp"

namespace stablevote::input {

class Folder {
 public:
  virtual ~Folder() = default;

  virtual const std::string& name() const = 0;

  // All files at any depth, sorted, less what operating systems and editors leave lying about, and
  // on disk less any bundle.
  virtual const std::vector<std::string>& files() const = 0;

  // Hashed as it is read, and listed among the inputs.
  virtual std::unique_ptr<Bytes> open(const std::string& file) = 0;
};

// "cvrexport_1.json", from "Export/CvrExport_1.json" or "CvrExport_1.json.gz".
std::string lower_file_name(std::string_view path);

// The files under a folder on disk. A link to a file is followed; a link to a folder is refused.
std::unique_ptr<Folder> disk_folder(const std::filesystem::path& path, std::string name,
                                    Inputs& inputs);

std::unique_ptr<Folder> zip_folder(Zip zip, Inputs& inputs);

}  // namespace stablevote::input
