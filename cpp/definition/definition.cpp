#include "definition/definition.hpp"

#include <algorithm>
#include <functional>
#include <mutex>
#include <unordered_map>
#include <utility>

#include "algebraic/operations.hpp"
#include "definition/building.hpp"
#include "rational/folding.hpp"
#include "support/errors.hpp"
#include "support/pruning.hpp"
#include "support/release.hpp"
#include "support/task.hpp"

namespace sage_cf {

/// Either a list of nodes, or one node whose operands are the `parts`.
struct Definition::Data {
    Data() = default;
    ~Data() {
        for (Definition& part : parts) release(std::move(part.data_));
    }
    Data(const Data&) = delete;
    Data& operator=(const Data&) = delete;

    AlgebraicPtr known_value() const {
        const std::lock_guard lock(mutex);
        return value;
    }

    DefinitionNodes nodes;
    std::vector<Definition> parts;
    std::vector<std::size_t> unused;  ///< the nodes before the last that are no operands
    bool has_unused = false;          ///< here or in a part
    bool is_constant = false;
    mutable CancellableMutex mutex{[this] {
        reconstruct_in_place(value);
        reconstruct_in_place(given_values);
    }};
    mutable AlgebraicPtr value;
    mutable std::vector<AlgebraicPtr> given_values;  ///< until there is a value
};

Definition::Definition(DefinitionNodes nodes, std::vector<AlgebraicPtr> values) {
    const auto data = std::make_shared<Data>();
    std::vector<bool> is_operand(nodes.size() - 1);
    for (const DefinitionNode& node : nodes) {
        data->is_constant |= function_arity(node.operation).has_value();
        for (const std::size_t operand : node.operands) is_operand[operand] = true;
    }
    for (std::size_t i = 0; i < is_operand.size(); ++i) {
        if (!is_operand[i]) data->unused.push_back(i);
    }
    data->has_unused = !data->unused.empty();
    data->nodes = std::move(nodes);
    data->given_values = std::move(values);
    data_ = data;
}

Definition Definition::applied(DefinitionNode operation, std::vector<Definition> operands) {
    const auto data = std::make_shared<Data>();
    data->is_constant = function_arity(operation.operation).has_value();
    for (const Definition& x : operands) {
        data->is_constant |= x.is_constant();
        data->has_unused |= x.data_->has_unused;
    }
    data->nodes.push_back(std::move(operation));
    data->parts = std::move(operands);
    Definition result;
    result.data_ = data;
    if (data->parts.size() > 1 && data->has_unused) {  // joining definitions drops such nodes
        DefinitionBuilder builder;
        const std::size_t last = builder.include(result);
        return std::move(builder).finish(last);
    }
    if (data->is_constant) return result;
    std::vector<AlgebraicPtr> values;
    values.reserve(data->parts.size());
    for (const Definition& x : data->parts) values.push_back(x.value());
    try {
        data->value = build_node(data->nodes[0], std::move(values), true);
    } catch (const DivisionByZero&) {  // NOLINT(bugprone-empty-catch)
        // It comes again below, where the list of nodes gives it a better message.
    }
    result.value();
    return result;
}

Definition Definition::mapped(Matrix2 map) const {
    if (const std::optional<Rational> x = plain_rational(last()))
        return Definition({rational_node(fold_homography(map, *x))});
    Definition inner = *this;
    const DefinitionNodes& own = data_->nodes;
    if (last().operation == "homography" && (!data_->parts.empty() || last().operands[0] + 2 == own.size())) {
        const std::vector<Integer>& v = last().parameters;
        map = multiply(map, Matrix2{v[0], v[1], v[2], v[3]});
        inner = data_->parts.empty() ? Definition({own.begin(), own.end() - 1}) : data_->parts[0];
    }
    if (map.a == map.d && map.a != 0 && map.b == 0 && map.c == 0) return inner;
    return applied({"homography", {}, {map.a, map.b, map.c, map.d}}, {inner});
}

std::shared_ptr<const DefinitionNodes> Definition::nodes() const {
    if (data_->parts.empty()) return {data_, &data_->nodes};
    const auto builder = std::make_shared<DefinitionBuilder>();
    builder->include(*this);
    return {builder, &builder->nodes()};
}

const DefinitionNode& Definition::last() const { return data_->nodes.back(); }

bool Definition::is_constant() const { return data_->is_constant; }

AlgebraicPtr Definition::value(bool trust_roots) const {
    std::vector<AlgebraicPtr> values;
    {
        const std::lock_guard lock(data_->mutex);
        if (data_->value) return data_->value;
        values = data_->given_values;
    }
    const std::shared_ptr<const DefinitionNodes> all = nodes();
    for (const std::size_t index : data_->unused) build(*all, index, values, trust_roots);
    build(*all, all->size() - 1, values, trust_roots);
    const std::lock_guard lock(data_->mutex);
    data_->given_values = {};
    if (!data_->value) data_->value = values.back();
    return data_->value;
}

AlgebraicPtr Definition::real_value(bool trust_roots) const {
    AlgebraicPtr x = value(trust_roots);
    if (graph::is_real(x)) return x;
    const std::shared_ptr<const DefinitionNodes> all = nodes();
    refuse_as_not_real(*all, all->size() - 1);
}

DefinitionBuilder::DefinitionBuilder(const Definition& start) : nodes_(*start.nodes()) {
    for (std::size_t i = 0; i < nodes_.size(); ++i) find_or_enter(nodes_[i], i);
}

std::size_t DefinitionBuilder::find_or_enter(const DefinitionNode& node, std::size_t index) {
    Uint64 hash = node.operation.size();
    for (const char c : node.operation) hash = 31 * hash + c;
    for (const std::size_t operand : node.operands) hash = hashed(hash, operand);
    for (const Integer& parameter : node.parameters) hash = hashed(hash, parameter);
    return table_.find_or_enter(hashed(hash, 0), index,
                                [&](std::size_t other) { return nodes_[other] == node; });
}

std::size_t DefinitionBuilder::add(DefinitionNode node) {
    for (const std::size_t operand : node.operands)
        require_well_formed(operand < nodes_.size(), "an operand is not an earlier node");
    // The table must not get an index whose node then finds no room.
    if (nodes_.size() == nodes_.capacity()) nodes_.reserve(2 * nodes_.size() + 16);
    const std::size_t index = find_or_enter(node, nodes_.size());
    if (index == nodes_.size()) nodes_.push_back(std::move(node));
    return index;
}

std::size_t DefinitionBuilder::add_built(DefinitionNode node) {
    std::vector<AlgebraicPtr> operands;
    operands.reserve(node.operands.size());
    for (const std::size_t operand : node.operands) operands.push_back(value(operand));
    AlgebraicPtr built = build_node(node, std::move(operands), true);
    const std::size_t index = add(std::move(node));
    values_.resize(nodes_.size());
    if (!values_[index]) values_[index] = std::move(built);
    return index;
}

std::size_t DefinitionBuilder::include(const Definition& definition) {
    std::unordered_map<const Definition::Data*, std::size_t> included;
    for (std::vector<const Definition::Data*> waiting{definition.data_.get()}; !waiting.empty();) {
        const Definition::Data& data = *waiting.back();
        const auto is_new = [&included](const Definition& part) {
            return !included.contains(part.data_.get());
        };
        if (const auto part = std::ranges::find_if(data.parts, is_new); part != data.parts.end()) {
            waiting.push_back(part->data_.get());
            continue;
        }
        std::vector<std::size_t> indices;
        for (DefinitionNode node : data.nodes) {
            checkpoint();
            if (!data.parts.empty()) node.operands.clear();
            for (std::size_t& operand : node.operands) operand = indices[operand];
            for (const Definition& part : data.parts) node.operands.push_back(included.at(part.data_.get()));
            indices.push_back(add(std::move(node)));
        }
        values_.resize(nodes_.size());
        if (!values_[indices.back()]) values_[indices.back()] = data.known_value();
        included[&data] = indices.back();
        waiting.pop_back();
    }
    return included.at(definition.data_.get());
}

AlgebraicPtr DefinitionBuilder::value(std::size_t index) {
    require_well_formed(index < nodes_.size(), "there is no such node");
    build(nodes_, index, values_);
    return values_[index];
}

AlgebraicPtr DefinitionBuilder::real_value(std::size_t index) {
    AlgebraicPtr x = value(index);
    if (!graph::is_real(x)) refuse_as_not_real(nodes_, index);
    return x;
}

std::vector<AlgebraicPtr> DefinitionBuilder::values_at(const std::vector<std::size_t>& indices) const {
    std::vector<AlgebraicPtr> values;
    for (const std::size_t i : indices) {
        if (i < values_.size()) values.push_back(values_[i]);
    }
    return values;
}

Definition DefinitionBuilder::finish(std::size_t index) const& {
    require_well_formed(index < nodes_.size(), "there is no such node");
    const std::vector<std::size_t> used = used_by(nodes_, index);
    return Definition(part_of(nodes_, used), values_at(used));
}

Definition DefinitionBuilder::finish(std::size_t index) && {
    const std::vector<std::size_t> used = used_by(nodes_, index);
    return Definition(part_of(std::move(nodes_), used), values_at(used));
}

}  // namespace sage_cf
