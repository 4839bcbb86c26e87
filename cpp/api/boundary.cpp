#include "api/boundary.hpp"

namespace sage_cf {
namespace {

/// A bad_alloc that keeps the estimate.
class NoRoom : public std::bad_alloc {
  public:
    explicit NoRoom(const OutOfMemory& cause) : cause_(cause) {}

    const char* what() const noexcept override { return cause_.what(); }

  private:
    OutOfMemory cause_;
};

}  // namespace

void throw_as_standard() {
    try {
        throw;
    } catch (const PastLimit& error) {
        throw std::length_error(error.what());
    } catch (const NotReal& error) {
        throw std::domain_error(error.what());
    } catch (const InvalidInput& error) {
        throw std::invalid_argument(error.what());
    } catch (const DivisionByZero& error) {
        throw std::domain_error(error.what());
    } catch (const OutOfMemory& error) {
        throw NoRoom(error);
    }
}

}  // namespace sage_cf
