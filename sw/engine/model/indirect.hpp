#pragma once

#include <memory>

namespace fcec::model {

/// Holds a value whose type an installed header only names. Its owner must define its constructors,
/// assignments and destructor where the type is complete.
template <typename Value>
class Indirect {
 public:
  Indirect() : value_(std::make_unique<Value>()) {}
  Indirect(const Indirect& other) : value_(std::make_unique<Value>(*other)) {}
  Indirect(Indirect&& other) noexcept = default;
  Indirect& operator=(const Indirect& other) {
    *this = Indirect(other);
    return *this;
  }
  Indirect& operator=(Indirect&& other) noexcept = default;
  ~Indirect() = default;

  Value& operator*() { return *value_; }
  const Value& operator*() const { return *value_; }
  Value* operator->() { return value_.get(); }
  const Value* operator->() const { return value_.get(); }

 private:
  std::unique_ptr<Value> value_;
};

}  // namespace fcec::model
