// Signing keys, through OpenSSL: Ed25519, or ECDSA P-256 or RSA with SHA-256.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct evp_pkey_st;

namespace stablevote::record {

class PublicKey {
 public:
  // Nothing unless the text holds a public key of a kind that we accept.
  static std::optional<PublicKey> from_pem(std::string_view pem);

  std::string pem() const;
  std::string fingerprint() const;  // the SHA-256 of the key in DER
  std::string algorithm() const;
  bool signed_it(std::string_view message, std::string_view signature) const;

 private:
  friend class PrivateKey;
  explicit PublicKey(std::shared_ptr<evp_pkey_st> key) : key_(std::move(key)) {}

  std::shared_ptr<evp_pkey_st> key_;
};

class PrivateKey {
 public:
  static PrivateKey generate();

  // `passphrase` is called only if the key has one.
  static PrivateKey load(const std::filesystem::path& file,
                         const std::function<std::string()>& passphrase);

  // Writes FILE, which only its owner can read, and FILE.pub. Replaces neither.
  void save(const std::filesystem::path& file, const std::string& passphrase = "") const;

  PublicKey public_key() const { return PublicKey(key_); }
  std::string sign(std::string_view message) const;

 private:
  explicit PrivateKey(std::shared_ptr<evp_pkey_st> key) : key_(std::move(key)) {}

  std::shared_ptr<evp_pkey_st> key_;
};

// A key as --trust gives it: a fingerprint, or a public key's file. Returns the fingerprint.
std::string fingerprint_of(const std::string& key);

}  // namespace stablevote::record
