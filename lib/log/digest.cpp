#include "log/digest.hpp"

#include <bit>
#include <nlohmann/json.hpp>

namespace dsc::log {
namespace {

enum DigestTag : std::uint64_t {
  kNullTag = 1,
  kFalseTag,
  kTrueTag,
  kNumberTag,
  kTextTag,
  kArrayTag,
  kObjectTag
};

/// Folds a value into a state, with the finaliser of SplitMix64.
constexpr std::uint64_t fold(std::uint64_t state, std::uint64_t value) {
  std::uint64_t mixed = state * 0x9E3779B97F4A7C15U + value;
  mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9U;
  mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EBU;
  return mixed ^ (mixed >> 31U);
}

/// FNV-1a.
std::uint64_t digest_of_text(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const char byte : text) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3U;
  return fold(kTextTag, hash);
}

}  // namespace

std::uint64_t digest_of(const nlohmann::ordered_json& value) {
  if (value.is_number()) {
    const auto number = value.get<double>();
    return fold(kNumberTag, number == 0 ? 0 : std::bit_cast<std::uint64_t>(number));  // -0 is 0.
  }
  if (value.is_string()) return digest_of_text(value.get_ref<const std::string&>());
  if (value.is_array()) {
    std::uint64_t state = kArrayTag;
    for (const auto& element : value) state = fold(state, digest_of(element));
    return state;
  }
  if (value.is_object()) {
    std::uint64_t sum = 0;
    for (const auto& [key, member] : value.get_ref<const nlohmann::ordered_json::object_t&>()) {
      sum += fold(digest_of_text(key), digest_of(member));
    }
    return fold(kObjectTag, sum);
  }
  if (value.is_boolean()) return value.get<bool>() ? kTrueTag : kFalseTag;
  return kNullTag;
}

bool same_record(std::string_view first, std::string_view second) {
  // The plain json type sorts its keys.
  return first == second ||
         nlohmann::json::parse(first, nullptr, false) == nlohmann::json::parse(second, nullptr, false);
}

}  // namespace dsc::log
