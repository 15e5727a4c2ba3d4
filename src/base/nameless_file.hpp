#pragma once

#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

namespace stablevote {

// A temporary file, made at the first write. Its name is removed at once, so that no ballot is
// left on the disk however the program ends. Write all of it, then read.
class NamelessFile {
 public:
  bool used() const { return file_ != nullptr; }
  void write(std::string_view bytes);

  void rewind();
  void read(std::string& bytes);  // fills it
  std::FILE* release();           // rewound, for the caller to close

 private:
  std::unique_ptr<std::FILE, void (*)(std::FILE*)> file_{nullptr,
                                                         [](std::FILE* f) { std::fclose(f); }};
};

}  // namespace stablevote
