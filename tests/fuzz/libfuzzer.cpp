// The entry point for libFuzzer. STABLEVOTE_FUZZ names the target.
#include <cstdint>
#include <cstdlib>

#include "base/error.hpp"
#include "fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* name = std::getenv("STABLEVOTE_FUZZ");
  static const auto& target = stablevote::test::fuzz_targets().at(name != nullptr ? name : "");
  try {
    target({data, data + size});
  } catch (const stablevote::Error&) {
    // A refusal is a right answer to most inputs.
  }
  return 0;
}
