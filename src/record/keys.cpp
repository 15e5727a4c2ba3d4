#include "record/keys.hpp"

#include <openssl/core_names.h>
#include <openssl/evp.h>
#include <openssl/pem.h>

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"

namespace stablevote::record {
namespace {

namespace fs = std::filesystem;
using Bio = std::unique_ptr<BIO, int (*)(BIO*)>;
using Key = std::shared_ptr<EVP_PKEY>;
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

bool accepts(const Key& key, std::string_view message, std::string_view signature) {
  const Context context(EVP_MD_CTX_new(), EVP_MD_CTX_free);
  return context &&
         EVP_DigestVerifyInit(context.get(), nullptr, digest_for(key.get()), nullptr, key.get()) ==
             1 &&
         EVP_DigestVerify(context.get(), bytes_of(signature), signature.size(), bytes_of(message),
                          message.size()) == 1;
}

// A key whose two halves do not belong together signs without complaint, so the result is checked.
std::optional<std::string> signature_by(const Key& key, std::string_view message) {
  const Context context(EVP_MD_CTX_new(), EVP_MD_CTX_free);
  std::string signature(EVP_PKEY_get_size(key.get()), '\0');
  std::size_t size = signature.size();
  const bool made =
      context &&
      EVP_DigestSignInit(context.get(), nullptr, digest_for(key.get()), nullptr, key.get()) == 1 &&
      EVP_DigestSign(context.get(), reinterpret_cast<unsigned char*>(signature.data()), &size,
                     bytes_of(message), message.size()) == 1;
  signature.resize(size);
  return made && accepts(key, message, signature) ? std::optional(signature) : std::nullopt;
}

// Anyone can sign for an Ed25519 point whose order divides 8, and OpenSSL accepts them. These are
// their y-coordinates as a key holds them: 0, 1, p - 1, the two of order 8, then p and p + 1.
bool has_small_order(const EVP_PKEY* key) {
  constexpr std::array small{"0000000000000000000000000000000000000000000000000000000000000000",
                             "0100000000000000000000000000000000000000000000000000000000000000",
                             "ecffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f",
                             "26e8958fc2b227b045c3f489f2ef98f0d5dfac05d3c63339b13802886d53fc05",
                             "c7176a703d4dd84fba3c0b760d10670f2a2053fa2c39ccc64ec7fd7792ac037a",
                             "edffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f",
                             "eeffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f"};
  if (!EVP_PKEY_is_a(key, "ED25519")) return false;
  std::array<unsigned char, 32> point{};
  std::size_t size = point.size();
  require_openssl(EVP_PKEY_get_raw_public_key(key, point.data(), &size) == 1, "read the key");
  point.back() &= 0x7F;  // the sign of x
  std::string y;
  for (const unsigned char byte : point) y += fmt::format("{:02x}", byte);
  return std::find(small.begin(), small.end(), y) != small.end();
}

// OpenSSL's own check refuses such keys as RSA with the exponent 1.
bool needs_a_secret(EVP_PKEY* key) {
  const std::unique_ptr<EVP_PKEY_CTX, void (*)(EVP_PKEY_CTX*)> context(
      EVP_PKEY_CTX_new(key, nullptr), EVP_PKEY_CTX_free);
  return context && EVP_PKEY_public_check(context.get()) == 1 && !has_small_order(key);
}

Key encoded(const Key& key, const char* point, const char* curve) {
  if (!EVP_PKEY_is_a(key.get(), "EC")) return key;
  Key copy(EVP_PKEY_dup(key.get()), EVP_PKEY_free);
  const auto set = [&](const char* name, const char* value) {
    return EVP_PKEY_set_utf8_string_param(copy.get(), name, value) == 1;
  };
  require_openssl(copy && set(OSSL_PKEY_PARAM_EC_POINT_CONVERSION_FORMAT, point) &&
                      set(OSSL_PKEY_PARAM_EC_ENCODING, curve),
                  "encode the key");
  return copy;
}

// Sets `locked` if the key has a passphrase.
Key open_private(std::string_view pem, const std::string* passphrase, bool& locked) {
  struct Asking {
    const std::string* passphrase;
    bool& locked;
  } asking{passphrase, locked};
  const auto answer = [](char* buffer, int size, int, void* data) {
    const Asking& asked = *static_cast<Asking*>(data);
    asked.locked = true;
    return asked.passphrase ? static_cast<int>(asked.passphrase->copy(buffer, size)) : -1;
  };
  return {PEM_read_bio_PrivateKey(reading(pem).get(), nullptr, answer, &asking), EVP_PKEY_free};
}

}  // namespace

std::optional<PublicKey> PublicKey::from_pem(std::string_view pem) {
  const auto never_ask = [](char*, int, int, void*) { return -1; };
  const Key key(PEM_read_bio_PUBKEY(reading(pem).get(), nullptr, never_ask, nullptr),
                EVP_PKEY_free);
  if (!key || algorithm_of(key.get()).empty() || !needs_a_secret(key.get())) return std::nullopt;
  return PublicKey(key);
}

std::string PublicKey::pem() const {
  return written([&](BIO* bio) { return PEM_write_bio_PUBKEY(bio, key_.get()); });
}

std::string PublicKey::fingerprint() const {
  return sha256(written([&](BIO* bio) { return i2d_PUBKEY_bio(bio, key_.get()); }));
}

std::string PublicKey::algorithm() const { return algorithm_of(key_.get()); }

PublicKey PublicKey::usual() const {
  return PublicKey(encoded(key_, "uncompressed", "named_curve"));
}

bool PublicKey::answers_to(const std::string& wanted) const {
  for (const char* point : {"uncompressed", "compressed", "hybrid"}) {
    for (const char* curve : {"named_curve", "explicit"}) {
      if (PublicKey(encoded(key_, point, curve)).fingerprint() == wanted) return true;
    }
  }
  return fingerprint() == wanted;
}

bool PublicKey::signed_it(std::string_view message, std::string_view signature) const {
  return accepts(key_, message, signature);
}

PrivateKey PrivateKey::generate() {
  const Key key(EVP_PKEY_Q_keygen(nullptr, nullptr, "ED25519"), EVP_PKEY_free);
  require_openssl(key != nullptr, "make a key");
  return PrivateKey(key);
}

PrivateKey PrivateKey::load(const fs::path& file,
                            const std::function<std::vector<std::string>()>& passphrases) {
  const std::string pem = read_file(file, max_key_bytes);
  const std::string name = printable(file.string());
  bool locked = false;
  Key key = open_private(pem, nullptr, locked);
  if (locked) {
    for (const std::string& passphrase : passphrases()) {
      if (!key) key = open_private(pem, &passphrase, locked);
    }
    if (!key) throw bad_input("The passphrase does not open {}. Try again.", name);
  }
  if (!key && PublicKey::from_pem(pem)) {
    throw bad_input("{} is a public key. Signing needs the private key, without \".pub\".", name);
  }
  if (!key) {
    throw bad_input(
        "{} is not a private key in PEM form. Give another, or make one (stablevote keygen).",
        name);
  }
  if (algorithm_of(key.get()).empty()) {
    throw bad_input(
        "{} is a kind of key that bundles do not use. Give an Ed25519 key, an ECDSA P-256 key, or "
        "an RSA key of 2048 bits or more.",
        name);
  }
  if (!needs_a_secret(key.get()) || !signature_by(key, "a trial")) {
    throw bad_input(
        "{} is damaged or unsound: nobody could rely on its signature. Use your copy of the key, "
        "or make a new one (stablevote keygen).",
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
  const auto signature = signature_by(key_, message);
  require_openssl(signature.has_value(), "make a good signature");
  return *signature;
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
    throw bad_input(
        "{} is not a public key in PEM form, or not a sound one. Give the signer's \".pub\" file.",
        printable(key));
  }
  return public_key->usual().fingerprint();
}

}  // namespace stablevote::record
