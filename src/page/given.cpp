// Works out what the page was given, and makes and opens keys.
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"
#include "page/requests.hpp"
#include "pipeline/open_bundle.hpp"
#include "pipeline/plan.hpp"
#include "pipeline/roll.hpp"
#include "pipeline/survey.hpp"

namespace stablevote::page {
namespace {

namespace fs = std::filesystem;

std::string opening_of(const fs::path& path) {
  std::string start(64, '\0');
  if (fs::is_regular_file(path)) start.resize(InputFile(path).read(start.data(), start.size()));
  return start;
}

const char* kind_of(const std::string& path) try {
  const std::string opening = opening_of(path);
  if (opening.find("PRIVATE KEY-----") != npos) return "privateKey";
  if (opening.find("PUBLIC KEY-----") != npos) return "publicKey";
  if (pipeline::looks_like_bundle(path)) return "bundle";
  if (pipeline::is_spec(path)) return "spec";
  return opening.starts_with("<!DOCTYPE html") || opening.starts_with("<!doctype html") ? "webPage"
                                                                                        : "ballots";
} catch (const Error& error) {
  if (error.kind() == Error::Kind::limit) throw;
  return "ballots";  // and reading it will give the cause
}

}  // namespace

// A folder that holds a spec or a bundle is no source, but someone's own folder of all their files.
Json sort_out(const Json& request) {
  Json given = Json::array();
  for (const std::string path : request.at("paths")) {
    const std::string kind = kind_of(path);
    std::map<std::string, std::string> inside;
    bool opened = false;
    for (const auto& entry : kind == "ballots" && fs::is_directory(path)
                                 ? fs::directory_iterator(path)
                                 : fs::directory_iterator()) {
      if (record::is_clutter(entry.path().filename().string())) continue;
      const std::string& its = inside[entry.path().string()] = kind_of(entry.path().string());
      opened |= its == "spec" || its == "bundle";
    }
    if (!opened) inside = {{path, kind}};
    for (const auto& [name, its] : inside) given.push_back({{"path", name}, {"kind", its}});
  }
  return {{"given", given}};
}

bool is_roll(const std::string& path) {
  const auto succeeds = [](const auto& work) {
    try {
      work();
      return true;
    } catch (const Error&) {
      return false;
    }
  };
  return !succeeds([&] { pipeline::list_contests({}, path); }) &&
         succeeds([&] { pipeline::read_roll({.roll = spec::Roll{path}}, {}, {}); });
}

Json make_key(const Json& request) {
  const std::string path = request.at("out");
  const auto key = record::PrivateKey::generate();
  key.save(path, request.at("passphrase"));
  return with_reply_file(with_reply_file({{"fingerprint", key.public_key().fingerprint()}}, path),
                         path + ".pub");
}

std::optional<record::PrivateKey> key_of(const Json& request) {
  if (!request.contains("key")) return std::nullopt;
  const Json& key = request["key"];
  return record::PrivateKey::load(key.at("path").get<std::string>(), [&] {
    return std::vector<std::string>{key.at("passphrase").get<std::string>()};
  });
}

Json open_key(const Json& request) {
  const Json& key = request.at("key");
  if (key.at("passphrase") == "" &&
      read_file(key.at("path").get<std::string>(), 1 << 20).find("ENCRYPTED") != npos) {
    return {{"locked", true}, {"fingerprint", ""}};
  }
  return {{"locked", false}, {"fingerprint", key_of(request).value().public_key().fingerprint()}};
}

}  // namespace stablevote::page
