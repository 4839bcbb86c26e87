// What is wrong or doubtful at one place of a text. reader.cpp puts the place into words.
#pragma once

#include <cstddef>
#include <exception>
#include <string>
#include <utility>

namespace sage_cf::text {

struct Remark {
    std::string problem;
    std::size_t position = 0;
};

struct Mistake : std::exception {
    enum class Kind { invalid, past_limit, division_by_zero };

    Mistake(std::string problem, std::size_t position, Kind its_kind = Kind::invalid)
        : remark{std::move(problem), position}, kind(its_kind) {}

    Remark remark;
    Kind kind;
};

}  // namespace sage_cf::text
