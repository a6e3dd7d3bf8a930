#pragma once

// Small helpers for the types that are shown straight from their JSON.

#include <initializer_list>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "present/summary.hpp"

namespace dsc::present {

/// A string as it is, and any other value as JSON; empty if the key is missing or null.
std::string shown_at(const nlohmann::ordered_json& record, const std::string& key);

/// A key or a word of a record, with spaces for its underscores and hyphens.
std::string spaced(std::string word);

/// Drops the details of these keys and those that say nothing, and gives the rest labels for people.
void reword_details(Summary& summary, std::initializer_list<std::string_view> dropped);

}  // namespace dsc::present
