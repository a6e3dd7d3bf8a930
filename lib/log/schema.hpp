#pragma once

#include <string>

#include "log/sqlite.hpp"

namespace dsc::log {

inline constexpr int kSchemaVersion = 1;

/// Records whose ids differ only in this many low bits share a block of the indexes by MMSI.
inline constexpr int kIndexBlockBits = 16;

enum class Access { read, update, create };

/// Opens a log, which only `create` will make. Throws DatabaseError for any other file, which is left as it
/// was, and for a log of a newer version.
Database open_log(const std::string& path, Access access);

}  // namespace dsc::log
