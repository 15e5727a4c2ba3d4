#include "base/nameless_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "base/error.hpp"
#include "base/system.hpp"
#include "base/text.hpp"

namespace stablevote {
namespace {

std::string temporary_folder() {
  const std::string folder = environment("TMPDIR");
  return folder.empty() ? "/tmp" : folder;
}

void require_temporary(bool succeeded) {
  if (succeeded) return;
  const int cause = errno;
  throw bad_input(
      "Cannot use a temporary file in {}: {}. Free some space, or set TMPDIR to another folder.",
      printable(temporary_folder()), std::strerror(cause));
}

}  // namespace

void NamelessFile::write(std::string_view bytes) {
  if (!file_) {
    std::string path = temporary_folder() + "/stablevote-XXXXXX";
    const int descriptor = ::mkstemp(path.data());
    require_temporary(descriptor >= 0 && ::unlink(path.c_str()) == 0);
    file_.reset(::fdopen(descriptor, "w+b"));
  }
  require_temporary(file_ &&
                    std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) == bytes.size() &&
                    std::fflush(file_.get()) == 0);
}

void NamelessFile::rewind() {
  require_temporary(!file_ || std::fseek(file_.get(), 0, SEEK_SET) == 0);
}

void NamelessFile::read(std::string& bytes) {
  require_temporary(std::fread(bytes.data(), 1, bytes.size(), file_.get()) == bytes.size());
}

std::FILE* NamelessFile::release() {
  rewind();
  return file_.release();
}

}  // namespace stablevote
