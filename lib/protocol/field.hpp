#pragma once

#include <optional>
#include <utility>

namespace dsc {

/// Assign it to a Field that was sent as unknown, or was lost.
inline constexpr struct Unknown {
} kUnknown;

/// A field of a call. It is absent (it does not apply, and a record leaves it out), unknown (`null` in a
/// record) or known. It reads like a std::optional that is engaged only when known.
template <typename T>
class Field {
 public:
  using Value = T;

  // NOLINTBEGIN(google-explicit-constructor): `call.from = mmsi` is the point.
  Field() = default;
  Field(Unknown /*tag*/) : applies_(true) {}
  Field(T value) : value_(std::move(value)), applies_(true) {}
  /// Unknown if empty.
  Field(std::optional<T> value) : value_(std::move(value)), applies_(true) {}
  // NOLINTEND(google-explicit-constructor)

  bool absent() const { return !applies_; }
  bool unknown() const { return applies_ && !value_; }
  bool known() const { return value_.has_value(); }
  explicit operator bool() const { return known(); }

  /// Throw std::bad_optional_access unless known.
  const T& operator*() const { return value_.value(); }  // NOLINT(bugprone-unchecked-optional-access)
  const T* operator->() const { return &**this; }

  T value_or(T fallback) const { return value_.value_or(std::move(fallback)); }
  const std::optional<T>& optional() const { return value_; }

  bool operator==(const Field&) const = default;
  bool operator==(const T& value) const { return value_ == value; }

 private:
  std::optional<T> value_;
  bool applies_ = false;
};

}  // namespace dsc
