#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/progress.hpp"
#include "pipeline/promise.hpp"
#include "record/bundle.hpp"
#include "record/record.hpp"

namespace stablevote::pipeline {

struct VerifyOptions {
  std::vector<std::string> trusted;  // fingerprints of keys that must have signed
  std::optional<Promise> promise;
  std::function<void(const std::string& check, const std::string& finding)> on_passed;
  Progress progress;
};

struct Verified {
  record::Bundle bundle;
  spec::Spec spec;  // as written, before its rulings
  record::Record record;
  std::vector<record::PublicKey> keys;  // that signed
};

// Throws a difference at the first fault. Whether enough of the spec's signers have signed is left
// to require_signers(), since tellers verify and recount before they sign.
Verified verify(const std::filesystem::path& path, const VerifyOptions& options = {});

// The indexes of the contests with these ids, or of all if none is given. Throws at an unknown id.
std::vector<std::size_t> chosen_contests(const record::Record& record,
                                         const std::vector<std::string>& wanted);

// One fingerprint for each key: the one under which the spec lists it as a signer, or else its own.
std::vector<std::string> signed_as(const record::Record& record,
                                   const std::vector<record::PublicKey>& keys);

// The spec's signers who have yet to sign; none once enough of them have.
std::vector<spec::Signer> awaited_signers(const record::Record& record,
                                          const std::vector<std::string>& signed_by);

// Throws a difference unless enough have. Otherwise says who did, if the spec lists any.
std::optional<std::string> require_signers(const Verified& verified);

}  // namespace stablevote::pipeline
