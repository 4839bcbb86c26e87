#include "equality/exact_value.hpp"

#include <set>

namespace sage_cf {

std::size_t ValueWriter::write(const tower::Fraction& x, const Written& generators) {
    Node sum{Operation::sum};
    for (const tower::Term& term : x.numerator) {
        Node product{Operation::product, term.coefficient};
        for (const tower::Power power : term.powers) {
            const std::size_t base = generators.at(tower::generator_of(power));
            const Uint64 exponent = tower::exponent_of(power);
            product.operands.push_back(exponent == 1 ? base
                                                     : builder_.add({Operation::power, exponent, {base}}));
        }
        sum.operands.push_back(builder_.add(std::move(product)));
    }
    return builder_.add({Operation::product, {1, x.denominator}, {builder_.add(std::move(sum))}});
}

std::size_t ValueWriter::write(const ExactValue& value) {
    const std::vector<Recipe>& recipes = *value.generators;
    Written& written = towers_[value.generators];
    std::set<std::size_t> missing;
    for (std::vector<const tower::Fraction*> waiting{&value.fraction}; !waiting.empty();) {
        const tower::Fraction& x = *waiting.back();
        waiting.pop_back();
        for (const tower::Term& term : x.numerator) {
            checkpoint();
            for (const tower::Power power : term.powers) {
                const std::size_t generator = tower::generator_of(power);
                if (written.contains(generator) || !missing.insert(generator).second) continue;
                for (const tower::Fraction& operand : recipes[generator].operands)
                    waiting.push_back(&operand);
            }
        }
    }
    for (const std::size_t generator : missing) {
        const Recipe& recipe = recipes[generator];
        Node node = recipe.operation;
        node.tag = 0;
        node.operands.clear();
        for (const tower::Fraction& operand : recipe.operands)
            node.operands.push_back(write(operand, written));
        written[generator] =
            builder_.add({Operation::product, recipe.multiple, {builder_.add(std::move(node))}});
    }
    return write(value.fraction, written);
}

}  // namespace sage_cf
