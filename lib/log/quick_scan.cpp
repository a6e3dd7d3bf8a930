#include "log/quick_scan.hpp"

#include <simdjson.h>

#include <bit>
#include <new>

#include "base/error.hpp"
#include "stream/json_line.hpp"
#include "stream/record_json.hpp"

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

using Element = simdjson::dom::element;

std::uint64_t digest_of_value(Element value) {
  using Type = simdjson::dom::element_type;
  switch (value.type()) {
    case Type::STRING:
      return digest_of_text(value.get_string().value_unsafe());
    case Type::ARRAY: {
      std::uint64_t state = kArrayTag;
      for (const Element element : simdjson::dom::array(value)) state = fold(state, digest_of_value(element));
      return state;
    }
    case Type::OBJECT: {
      std::uint64_t sum = 0;
      for (const auto member : simdjson::dom::object(value)) {
        sum += fold(digest_of_text(member.key), digest_of_value(member.value));
      }
      return fold(kObjectTag, sum);
    }
    case Type::BOOL:
      return value.get_bool().value_unsafe() ? kTrueTag : kFalseTag;
    case Type::NULL_VALUE:
      return kNullTag;
    default: {
      const double number = value.get_double().value_unsafe();
      return fold(kNumberTag, number == 0 ? 0 : std::bit_cast<std::uint64_t>(number));  // -0 is 0.
    }
  }
}

/// Valid until the next call.
std::optional<Element> scanned(std::string_view line) {
  thread_local simdjson::dom::parser parser;
  Element root;
  // The parser copies the line, to give it the padding that it reads into.
  const simdjson::error_code error = parser.parse(line.data(), line.size()).get(root);
  if (error == simdjson::MEMALLOC) throw std::bad_alloc();
  return error == simdjson::SUCCESS ? std::optional(root) : std::nullopt;
}

/// A line that passes this is within the limits of parse_json_line().
bool is_small_and_shallow(std::string_view line) {
  if (line.size() > kMaxJsonKeys) return false;
  std::uint16_t openings = 0;
  for (const char letter : line) openings += letter == '{' || letter == '[' ? 1 : 0;
  return openings <= kMaxJsonDepth;
}

/// False if the member shows that this is no ordinary call. Throws for a value of another form.
bool scan_member(std::string_view key, Element value, Entry& entry) {
  const auto text = [&value] { return std::string_view(value); };
  if (key == "type") return text() == kCallRecordType;
  if (key == "format") return parse_command<Format>(text()) != Format::distress;
  if (key == "status") {
    entry.status = text() == dsc::name_of(Status::ok) ? Status::ok : Status::damaged;
    return text() == dsc::name_of(*entry.status);
  }
  if (key == "kind") entry.kind = parse_kind(text());
  if (key == "category" && !value.is_null()) entry.category = parse_command<Category>(text());
  if (key == "from" && !value.is_null()) entry.from = Mmsi::parse(text());
  if (key == "to" && !value.is_null()) entry.to = Mmsi::parse(text());
  if (key == "heard") {
    for (const auto member : simdjson::dom::object(value)) {
      if (member.key == "time") entry.time = parse_utc(std::string_view(member.value));
    }
  }
  return key != "casualty";
}

}  // namespace

std::optional<std::uint64_t> digest_of(std::string_view line) {
  const auto root = scanned(line);
  return root ? std::optional(digest_of_value(*root)) : std::nullopt;
}

std::optional<Entry> scan_ordinary_call(std::string_view line) try {
  const auto root = is_small_and_shallow(line) ? scanned(line) : std::nullopt;
  if (!root) return std::nullopt;
  Entry entry{.type = std::string(kCallRecordType)};
  for (const auto member : simdjson::dom::object(*root)) {
    if (!scan_member(member.key, member.value, entry)) return std::nullopt;
  }
  if (!entry.status || !entry.kind || is_distress(*entry.kind) || entry.category == Category::distress)
    return std::nullopt;
  entry.json = line;
  entry.digest = digest_of_value(*root);
  return entry;
} catch (const simdjson::simdjson_error&) {
  return std::nullopt;
} catch (const Error&) {
  return std::nullopt;
}

}  // namespace dsc::log
