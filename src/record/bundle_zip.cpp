// A bundle as one file. The same files always give the same zip, whatever their times and modes.
#include <sys/stat.h>
#include <zip.h>

#include <memory>

#include "base/error.hpp"
#include "base/text.hpp"
#include "record/bundle.hpp"

namespace stablevote::record {

void write_zip(const std::filesystem::path& folder, const std::filesystem::path& file) {
  constexpr zip_uint16_t first_of_1980 = (1 << 5) | 1;  // the earliest date that a zip can hold
  const auto failure = [](const char* cause) {
    return bad_input("Cannot write the zip: {}. Free some space, or choose another disk.",
                     printable(cause));
  };
  std::set<std::string> names;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (!entry.is_directory()) names.insert(entry.path().lexically_relative(folder).string());
  }

  std::unique_ptr<zip_t, void (*)(zip_t*)> zip(
      zip_open(file.c_str(), ZIP_CREATE | ZIP_EXCL, nullptr), zip_discard);
  if (!zip) throw failure("it cannot be created");
  for (const std::string& name : names) {
    zip_source_t* source = zip_source_file(zip.get(), (folder / name).c_str(), 0, -1);
    const zip_int64_t index = source ? zip_file_add(zip.get(), name.c_str(), source, 0) : -1;
    if (index < 0) zip_source_free(source);
    if (index < 0 || zip_set_file_compression(zip.get(), index, ZIP_CM_DEFLATE, 6) != 0 ||
        zip_file_set_dostime(zip.get(), index, 0, first_of_1980, 0) != 0 ||
        zip_file_set_external_attributes(zip.get(), index, 0, ZIP_OPSYS_UNIX,
                                         (S_IFREG | 0644U) << 16) != 0) {
      throw failure(zip_strerror(zip.get()));
    }
  }
  zip_t* open = zip.release();  // which zip_close() frees, unless it fails
  if (zip_close(open) == 0) return;
  zip.reset(open);
  throw failure(zip_strerror(open));
}

}  // namespace stablevote::record
