// Signing keys, through OpenSSL: Ed25519, or ECDSA P-256 or RSA with SHA-256.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

struct evp_pkey_st;

namespace stablevote::record {

class PublicKey {
 public:
  // Nothing unless the text holds a public key of a kind that we accept, and one that cannot sign
  // without a secret.
  static std::optional<PublicKey> from_pem(std::string_view pem);

  std::string pem() const;
  std::string fingerprint() const;  // the SHA-256 of the key in DER
  std::string algorithm() const;
  bool signed_it(std::string_view message, std::string_view signature) const;

  // A P-256 key can be encoded in several ways, each with a fingerprint of its own. It signs under
  // the usual one, and answers to them all.
  PublicKey usual() const;
  bool answers_to(const std::string& fingerprint) const;

 private:
  friend class PrivateKey;
  explicit PublicKey(std::shared_ptr<evp_pkey_st> key) : key_(std::move(key)) {}

  std::shared_ptr<evp_pkey_st> key_;
};

class PrivateKey {
 public:
  static PrivateKey generate();

  // `passphrases` is called only if the key has one, and gives those to try.
  static PrivateKey load(const std::filesystem::path& file,
                         const std::function<std::vector<std::string>()>& passphrases);

  // Writes FILE, which only its owner can read, and FILE.pub. Replaces neither.
  void save(const std::filesystem::path& file, const std::string& passphrase = "") const;

  PublicKey public_key() const { return PublicKey(key_).usual(); }

  // Throws unless the public key accepts the signature.
  std::string sign(std::string_view message) const;

 private:
  explicit PrivateKey(std::shared_ptr<evp_pkey_st> key) : key_(std::move(key)) {}

  std::shared_ptr<evp_pkey_st> key_;
};

// A key as --trust gives it: a fingerprint, or a public key's file. Returns the fingerprint.
std::string fingerprint_of(const std::string& key);

}  // namespace stablevote::record
