// The reader's errors and warnings. A Remark describes a problem at one position of the text, and a Mistake
// is the exception for a Remark that is an error. reader.cpp turns the position into a line, a column and an
// excerpt.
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
