#include "base/error.hpp"
#include "base/file.hpp"
#include "fuzz/targets.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace stablevote::test {

TEST_CASE("each fuzzer's seeds are accepted, and its past findings do no harm") {
  for (const auto& [name, target] : fuzz_targets()) {
    int accepted = 0;
    for (const auto& seed :
         std::filesystem::directory_iterator(project_file("tests/fuzz/seeds/" + name))) {
      INFO(seed.path());
      try {
        target(read_file(seed, seed.file_size()));
        ++accepted;
      } catch (const Error& error) {
        INFO(error.what());
        const std::string file = seed.path().filename();
        CHECK((file.starts_with("finding-") || file.starts_with("refused-")));
      }
    }
    INFO(name);
    CHECK(accepted > 0);
  }
}

}  // namespace stablevote::test
