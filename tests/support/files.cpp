#include "support/files.hpp"

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <stdexcept>

namespace stablevote::test {

namespace fs = std::filesystem;

fs::path project_file(std::string_view relative) { return fs::path(PROJECT_ROOT) / relative; }

std::optional<fs::path> corpus_file(std::string_view relative) {
  const fs::path corpus = project_file("../shared/corpus");
  if (fs::exists(corpus)) return corpus / relative;
  std::printf("SKIPPED: a test needs %s from the corpus, which is absent\n",
              std::string(relative).c_str());
  return std::nullopt;
}

Scratch::Scratch() {
  std::string name = fs::temp_directory_path() / "stablevote-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  path_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

fs::path Scratch::write(std::string_view relative, std::string_view content) const {
  fs::path file = path_ / relative;
  fs::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << content;
  return file;
}

}  // namespace stablevote::test
