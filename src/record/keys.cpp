#include "record/keys.hpp"

#include <openssl/evp.h>
#include <openssl/pem.h>

#include <algorithm>
#include <exception>

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"

namespace stablevote::record {
namespace {

namespace fs = std::filesystem;
using Bio = std::unique_ptr<BIO, int (*)(BIO*)>;
using Context = std::unique_ptr<EVP_MD_CTX, void (*)(EVP_MD_CTX*)>;

constexpr std::uint64_t max_key_bytes = std::uint64_t{1} << 20;

void require_openssl(bool succeeded, std::string_view task) {
  if (!succeeded) throw bad_input("OpenSSL could not {}.", task);
}

const unsigned char* bytes_of(std::string_view text) {
  return reinterpret_cast<const unsigned char*>(text.data());
}

Bio reading(std::string_view text) {
  return {BIO_new_mem_buf(text.empty() ? "" : text.data(), static_cast<int>(text.size())),
          BIO_free};
}

template <typename Write>
std::string written(Write write) {
  const Bio bio(BIO_new(BIO_s_secmem()), BIO_free);
  require_openssl(bio && write(bio.get()) == 1, "encode the key");
  char* data = nullptr;
  const long size = BIO_get_mem_data(bio.get(), &data);
  return {data, static_cast<std::size_t>(size)};
}

// Empty for a kind that we do not accept.
std::string algorithm_of(const EVP_PKEY* key) {
  if (EVP_PKEY_is_a(key, "ED25519")) return "Ed25519";
  if (EVP_PKEY_is_a(key, "RSA") && EVP_PKEY_get_bits(key) >= 2048) return "RSA";
  char curve[64] = {};
  if (EVP_PKEY_is_a(key, "EC")) EVP_PKEY_get_group_name(key, curve, sizeof curve, nullptr);
  return std::string_view(curve) == "prime256v1" ? "ECDSA P-256" : "";
}

// Ed25519 hashes the message itself.
const EVP_MD* digest_for(const EVP_PKEY* key) {
  return EVP_PKEY_is_a(key, "ED25519") ? nullptr : EVP_sha256();
}

struct Asking {
  const std::function<std::string()>& ask;
  std::optional<std::string> answer;
  std::exception_ptr failure;  // which must not be thrown through OpenSSL
};

int give_passphrase(char* buffer, int size, int, void* data) {
  Asking& asking = *static_cast<Asking*>(data);
  try {
    if (!asking.answer && !asking.failure) asking.answer = asking.ask();
  } catch (...) {
    asking.failure = std::current_exception();
  }
  return asking.answer ? static_cast<int>(asking.answer->copy(buffer, size)) : -1;
}

}  // namespace

std::optional<PublicKey> PublicKey::from_pem(std::string_view pem) {
  const auto never_ask = [](char*, int, int, void*) { return -1; };
  const std::shared_ptr<EVP_PKEY> key(
      PEM_read_bio_PUBKEY(reading(pem).get(), nullptr, never_ask, nullptr), EVP_PKEY_free);
  if (!key || algorithm_of(key.get()).empty()) return std::nullopt;
  return PublicKey(key);
}

std::string PublicKey::pem() const {
  return written([&](BIO* bio) { return PEM_write_bio_PUBKEY(bio, key_.get()); });
}

std::string PublicKey::fingerprint() const {
  return sha256(written([&](BIO* bio) { return i2d_PUBKEY_bio(bio, key_.get()); }));
}

std::string PublicKey::algorithm() const { return algorithm_of(key_.get()); }

bool PublicKey::signed_it(std::string_view message, std::string_view signature) const {
  const Context context(EVP_MD_CTX_new(), EVP_MD_CTX_free);
  return context &&
         EVP_DigestVerifyInit(context.get(), nullptr, digest_for(key_.get()), nullptr,
                              key_.get()) == 1 &&
         EVP_DigestVerify(context.get(), bytes_of(signature), signature.size(), bytes_of(message),
                          message.size()) == 1;
}

PrivateKey PrivateKey::generate() {
  const std::shared_ptr<EVP_PKEY> key(EVP_PKEY_Q_keygen(nullptr, nullptr, "ED25519"),
                                      EVP_PKEY_free);
  require_openssl(key != nullptr, "make a key");
  return PrivateKey(key);
}

PrivateKey PrivateKey::load(const fs::path& file, const std::function<std::string()>& passphrase) {
  const std::string pem = read_file(file, max_key_bytes);
  const std::string name = printable(file.string());
  Asking asking{passphrase};
  const std::shared_ptr<EVP_PKEY> key(
      PEM_read_bio_PrivateKey(reading(pem).get(), nullptr, give_passphrase, &asking),
      EVP_PKEY_free);
  if (asking.failure) std::rethrow_exception(asking.failure);
  if (!key && asking.answer) throw bad_input("The passphrase does not open {}. Try again.", name);
  if (!key && PublicKey::from_pem(pem)) {
    throw bad_input("{} is a public key. Signing needs the private key, without \".pub\".", name);
  }
  if (!key) {
    throw bad_input("{} is not a private key in PEM form. \"stablevote keygen\" makes one.", name);
  }
  if (algorithm_of(key.get()).empty()) {
    throw bad_input(
        "{} is a kind of key that bundles do not use. Give an Ed25519 key, an ECDSA P-256 key, or "
        "an RSA key of 2048 bits or more.",
        name);
  }
  return PrivateKey(key);
}

void PrivateKey::save(const fs::path& file, const std::string& passphrase) const {
  const fs::path public_file = file.string() + ".pub";
  for (const fs::path& path : {file, public_file}) {
    if (!fs::exists(fs::symlink_status(path))) continue;
    throw bad_input("{} exists already, and keys are never overwritten. Choose another name.",
                    printable(path.string()));
  }
  const std::string pem = written([&](BIO* bio) {
    return PEM_write_bio_PKCS8PrivateKey(
        bio, key_.get(), passphrase.empty() ? nullptr : EVP_aes_256_cbc(), passphrase.data(),
        static_cast<int>(passphrase.size()), nullptr, nullptr);
  });
  write_new_file(file, pem, 0600);
  try {
    write_new_file(public_file, public_key().pem());
  } catch (const Error&) {
    fs::remove(file);
    throw;
  }
}

std::string PrivateKey::sign(std::string_view message) const {
  const Context context(EVP_MD_CTX_new(), EVP_MD_CTX_free);
  std::string signature(EVP_PKEY_get_size(key_.get()), '\0');
  std::size_t size = signature.size();
  require_openssl(
      context &&
          EVP_DigestSignInit(context.get(), nullptr, digest_for(key_.get()), nullptr, key_.get()) ==
              1 &&
          EVP_DigestSign(context.get(), reinterpret_cast<unsigned char*>(signature.data()), &size,
                         bytes_of(message), message.size()) == 1,
      "sign");
  signature.resize(size);
  return signature;
}

std::string fingerprint_of(const std::string& key) {
  if (const auto digest = parse_sha256(key)) return *digest;
  std::error_code ignored;
  if (!fs::exists(key, ignored)) {
    throw bad_input("{} is neither a public key's file nor a fingerprint of 64 hexadecimal digits.",
                    quote(key));
  }
  const std::string pem = read_file(key, max_key_bytes);
  const auto public_key =
      pem.find("PRIVATE KEY") == std::string::npos ? PublicKey::from_pem(pem) : std::nullopt;
  if (!public_key) {
    throw bad_input("{} is not a public key in PEM form. Give the signer's \".pub\" file.",
                    printable(key));
  }
  return public_key->fingerprint();
}

}  // namespace stablevote::record
