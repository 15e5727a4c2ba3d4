#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct evp_md_ctx_st;

namespace stablevote {

// OpenSSL's SHA-256. Digests are 64 lower-case hex digits.
class Sha256 {
 public:
  Sha256();
  void add(std::string_view bytes);
  std::string finish();

 private:
  std::unique_ptr<evp_md_ctx_st, void (*)(evp_md_ctx_st*)> context_;
};

std::string sha256(std::string_view bytes);
bool is_sha256(std::string_view text);

// A digest as people copy one: in either case, and perhaps in groups.
std::optional<std::string> parse_sha256(std::string_view text);

}  // namespace stablevote
