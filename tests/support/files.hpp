// Where tests find and make files.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace stablevote::test {

std::filesystem::path project_file(std::string_view relative);

// A file of the corpus beside the checkout. Where there is no corpus, says so and gives nothing.
std::optional<std::filesystem::path> corpus_file(std::string_view relative);

// A new folder, removed with all in it when the test ends.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path write(std::string_view relative, std::string_view content) const;

 private:
  std::filesystem::path path_;
};

}  // namespace stablevote::test
