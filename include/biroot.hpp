// biroot for C++17: exact real solutions of polynomial systems in up to three variables.
//
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// A thin layer over biroot.h, whose comments say what each call means.
//
// Values     They never change, copy in little time, free themselves, and can be read from many threads at once.
//            get() lends the C handle, and adopt() takes one over.
// Failure    A call that fails throws biroot::Error.
// Options    Each thread has one context, biroot::context(), which all its calls use.
// Rationals  They come out as std::string, or as any type made from "p/q": interval<mpq_class>(64). They go in as
//            integers, doubles, text, mpz_class or mpq_class. This header does not include GMP.

#ifndef BIROOT_HPP
#define BIROOT_HPP

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "biroot.h"

namespace biroot {

class Error : public std::runtime_error {
public:
    Error(biroot_status status, const std::string &message, std::size_t line = 0, std::size_t column = 0)
        : std::runtime_error(message), status_(status), line_(line), column_(column) {}

    /// A BIROOT_ERROR_ constant.
    biroot_status status() const noexcept { return status_; }
    /// The place in the text that was being read, from 1, or 0 if there is none.
    std::size_t line() const noexcept { return line_; }
    std::size_t column() const noexcept { return column_; }

private:
    biroot_status status_;
    std::size_t line_, column_;
};

enum class Algorithm : biroot_algorithm {
    automatic = BIROOT_ALGORITHM_AUTO,
    grid = BIROOT_ALGORITHM_GRID,
    m_rur = BIROOT_ALGORITHM_M_RUR,
    g_rur = BIROOT_ALGORITHM_G_RUR,
};

enum class Variable : biroot_variable { x = BIROOT_VARIABLE_X, y = BIROOT_VARIABLE_Y };

/// How a polynomial compares with zero.
enum class Comparison : biroot_comparison {
    equal = BIROOT_EQUAL,
    not_equal = BIROOT_NOT_EQUAL,
    less = BIROOT_LESS,
    less_equal = BIROOT_LESS_EQUAL,
    greater = BIROOT_GREATER,
    greater_equal = BIROOT_GREATER_EQUAL,
};

namespace detail {

/// An argument as C takes it.
inline const char *raw(const std::string &text) {
    if (text.find('\0') != std::string::npos) throw Error(BIROOT_ERROR_INVALID_ARGUMENT, "the text has a zero byte");
    return text.c_str();
}
template <class T>
auto raw(const T &argument) {
    if constexpr (std::is_enum_v<T>) return std::underlying_type_t<T>(argument);
    else if constexpr (std::is_class_v<T>) return argument.get();
    else return argument;
}
template <class T>
auto raw(const std::optional<T> &argument) {
    return argument ? argument->get() : nullptr;
}

/// Shared ownership of a C handle, for the class Self.
template <class Self, class Handle, void (*release)(Handle *)>
class Value {
public:
    const Handle *get() const noexcept { return handle_.get(); }

protected:
    struct Owned {
        Handle *handle;
    };
    explicit Value(Owned owned) : handle_(owned.handle, release) {}

private:
    std::shared_ptr<Handle> handle_;

public:
    static Self adopt(Handle *handle) { return Self(Owned{handle}); }
};

/// Receives a text from a C call, and frees it.
struct Text {
    biroot_text *handle = nullptr;
    Text() = default;
    Text(const Text &) = delete;
    Text &operator=(const Text &) = delete;
    ~Text() { biroot_text_free(handle); }
    std::string str() const { return {biroot_text_data(handle), biroot_text_length(handle)}; }
};

template <class T, class = void>
inline constexpr bool is_mpz = false;
template <class T>
inline constexpr bool is_mpz<T, std::void_t<decltype(std::declval<T &>().get_mpz_t())>> = true;
template <class T, class = void>
inline constexpr bool is_mpq = false;
template <class T>
inline constexpr bool is_mpq<T, std::void_t<decltype(std::declval<T &>().get_mpq_t())>> = true;
template <class T>
inline constexpr bool is_double = std::is_same_v<T, double> || std::is_same_v<T, float>;
template <class T>
using if_number = std::enable_if_t<std::is_integral_v<T> || is_double<T> || is_mpz<T> || is_mpq<T>, int>;

template <class T>
std::string rational_text(const T &value) {
    if constexpr (std::is_integral_v<T>) return std::to_string(value);
    else if constexpr (is_mpz<T> || is_mpq<T>) return value.get_str();
    else return value;
}

/// Names as C takes them, parted by commas.
inline std::string name_list(const std::vector<std::string> &names) {
    std::string list;
    for (const std::string &name : names) {
        if (name.empty() || name.find(',') != std::string::npos) {
            throw Error(BIROOT_ERROR_INVALID_ARGUMENT, "`" + name + "` is not the name of one variable");
        }
        list += (list.empty() ? "" : ",") + name;
    }
    return list;
}

}  // namespace detail

/// Options and cancellation. A copy is the same context, so that another thread can hold one and call cancel().
class Context {
public:
    biroot_context *get() const noexcept { return handle_.get(); }

    /// Calls any C function that takes a context and returns a status. It takes values for their handles.
    template <class Function, class... Arguments>
    void call(Function function, const Arguments &...arguments) const {
        if (biroot_status status = function(get(), detail::raw(arguments)...); status != BIROOT_OK) {
            throw Error(status, biroot_context_message(get()), biroot_context_error_line(get()),
                        biroot_context_error_column(get()));
        }
    }

    void cancel() const noexcept { biroot_context_cancel(get()); }
    void set_threads(std::uint32_t threads) { call(biroot_context_set_threads, threads); }
    void set_time_limit(double seconds) { call(biroot_context_set_time_limit, seconds); }
    void set_memory_limit(std::uint64_t bytes) { call(biroot_context_set_memory_limit, bytes); }
    void set_algorithm(Algorithm algorithm) { call(biroot_context_set_algorithm, algorithm); }
    void set_subdivision(bool enabled) { call(biroot_context_set_subdivision, std::int32_t(enabled)); }
    void set_variables(const std::string &x, const std::string &y) { call(biroot_context_set_variables, x, y); }
    /// Two names or more, in the order of the coordinates. Polynomials are in the first two.
    void set_variables(const std::vector<std::string> &names) {
        call(biroot_context_set_variable_list, detail::name_list(names));
    }
    void reset_variables() { call(biroot_context_reset_variables); }

    /// The notes that have gathered since they were last taken. Each says how a text was read where its writer may have
    /// meant something else.
    std::vector<std::string> take_notes() {
        detail::Text text;
        call(biroot_context_take_notes, &text.handle);
        const std::string lines = text.str();
        std::vector<std::string> notes;
        for (std::size_t start = 0; start < lines.size(); start += notes.back().size() + 1) {
            notes.push_back(lines.substr(start, lines.find('\n', start) - start));
        }
        return notes;
    }

private:
    Context() : handle_(biroot_context_new(), biroot_context_free) {}
    friend Context &context();
    std::shared_ptr<biroot_context> handle_;
};

/// The calling thread's context.
inline Context &context() {
    thread_local Context instance;
    return instance;
}

inline std::string version() { return biroot_version(); }

namespace detail {

/// The last output of a C call.
template <class Output, class Function, class... Arguments>
Output out(Function function, const Arguments &...arguments) {
    Output output{};
    context().call(function, arguments..., &output);
    return output;
}

template <class Function, class... Arguments>
std::string text(Function function, const Arguments &...arguments) {
    Text output;
    context().call(function, arguments..., &output.handle);
    return output.str();
}

template <class Class, class Function, class... Arguments>
Class make(Function function, const Arguments &...arguments) {
    using Handle = std::remove_const_t<std::remove_pointer_t<decltype(std::declval<Class>().get())>>;
    return Class::adopt(out<Handle *>(function, arguments...));
}

inline std::uint32_t exponent_denominator(std::int64_t denominator) {
    if (denominator < 1 || denominator > std::int64_t(UINT32_MAX)) {
        throw Error(BIROOT_ERROR_INVALID_ARGUMENT, "an exponent's denominator is from 1 and below 2^32");
    }
    return std::uint32_t(denominator);
}

template <class A, class B>
using if_floating = std::enable_if_t<std::is_floating_point_v<std::common_type_t<A, B>>, int>;

}  // namespace detail

class Poly;

/// A real algebraic number. Comparisons and arithmetic are exact. An operation is only recorded, so chains are cheap.
class Real : public detail::Value<Real, biroot_real, biroot_real_free> {
public:
    explicit Real(Owned owned) : Value(owned) {}
    /// Any expression without a variable, such as "0.1", "1 + sqrt(2)", or "root(p, k)" with k from 1.
    explicit Real(const std::string &text) : Real(detail::make<Real>(biroot_real_parse, text)) {}
    /// The exact value: the double 0.1 is not one tenth.
    template <class T, detail::if_number<T> = 0>
    Real(const T &value) : Real(from(value)) {}

    static Real load(const std::string &text) { return detail::make<Real>(biroot_real_load, text); }
    std::string store() const { return detail::text(biroot_real_store, get()); }
    std::string to_string() const { return detail::text(biroot_real_to_text, get()); }
    std::string decimal(std::uint32_t digits) const { return detail::text(biroot_real_to_decimal, get(), digits); }
    double to_double() const { return detail::out<double>(biroot_real_to_double, get()); }
    explicit operator double() const { return to_double(); }
    int sign() const { return detail::out<std::int32_t>(biroot_real_sign, get()); }
    int compare(const Real &other) const { return detail::out<std::int32_t>(biroot_real_compare, get(), other); }

    std::pair<double, double> enclosing_doubles() const {
        double lo, hi;
        context().call(biroot_real_enclosing_doubles, get(), &lo, &hi);
        return {lo, hi};
    }
    template <class Rational = std::string>
    std::pair<Rational, Rational> interval(std::uint32_t bits) const {
        detail::Text lo, hi;
        context().call(biroot_real_interval, get(), bits, &lo.handle, &hi.handle);
        return {Rational(lo.str()), Rational(hi.str())};
    }
    /// The exact value, if it is rational.
    template <class Rational = std::string>
    std::optional<Rational> rational() const {
        std::string text = detail::text(biroot_real_to_rational, get());
        return text.empty() ? std::nullopt : std::optional<Rational>(Rational(text));
    }
    template <class Integer = std::string>
    Integer floor() const { return Integer(detail::text(biroot_real_floor, get())); }
    /// A square-free integer polynomial in x with this root.
    Poly poly() const;
    /// The irreducible one, with coprime coefficients and a positive leading one.
    Poly minimal_polynomial() const;
    /// To the power numerator / denominator. An odd root of a negative number is negative.
    Real pow(std::int64_t numerator, std::int64_t denominator = 1) const {
        return detail::make<Real>(biroot_real_pow, get(), numerator, detail::exponent_denominator(denominator));
    }
    /// pow(0.5) would silently be pow(0). Write pow(1, 2).
    template <class A, class B = int, detail::if_floating<A, B> = 0>
    Real pow(A numerator, B denominator = 1) const = delete;

    Real operator-() const { return detail::make<Real>(biroot_real_neg, get()); }
    friend Real operator+(const Real &a, const Real &b) { return detail::make<Real>(biroot_real_add, a, b); }
    friend Real operator-(const Real &a, const Real &b) { return detail::make<Real>(biroot_real_sub, a, b); }
    friend Real operator*(const Real &a, const Real &b) { return detail::make<Real>(biroot_real_mul, a, b); }
    friend Real operator/(const Real &a, const Real &b) { return detail::make<Real>(biroot_real_div, a, b); }
    friend bool operator==(const Real &a, const Real &b) { return a.compare(b) == 0; }
    friend bool operator!=(const Real &a, const Real &b) { return a.compare(b) != 0; }
    friend bool operator<(const Real &a, const Real &b) { return a.compare(b) < 0; }
    friend bool operator<=(const Real &a, const Real &b) { return a.compare(b) <= 0; }
    friend bool operator>(const Real &a, const Real &b) { return a.compare(b) > 0; }
    friend bool operator>=(const Real &a, const Real &b) { return a.compare(b) >= 0; }
    /// Writes as many digits as the stream's precision, all of them right.
    friend std::ostream &operator<<(std::ostream &stream, const Real &real) {
        return stream << real.decimal(stream.precision() > 0 ? std::uint32_t(stream.precision()) : 1);
    }

private:
    template <class T>
    static Real from(const T &value) {
        if constexpr (detail::is_double<T>) {
            return detail::make<Real>(biroot_real_from_double, double(value));
        } else if constexpr (std::is_signed_v<T> && sizeof(T) <= sizeof(std::int64_t)) {
            return detail::make<Real>(biroot_real_from_int64, std::int64_t(value));
        } else {
            return Real(detail::rational_text(value));
        }
    }
};

/// coefficient x^x_exponent y^y_exponent
template <class Coefficient>
struct Term {
    std::uint32_t x_exponent, y_exponent;
    Coefficient coefficient;
};

/// A polynomial in two variables with rational coefficients.
class Poly : public detail::Value<Poly, biroot_poly, biroot_poly_free> {
public:
    explicit Poly(Owned owned) : Value(owned) {}
    /// Reads text in the context's variables.
    Poly(const char *text) : Poly(detail::make<Poly>(biroot_poly_parse, text)) {}
    Poly(const std::string &text) : Poly(detail::raw(text)) {}
    template <class T, detail::if_number<T> = 0>
    Poly(const T &constant) : Poly(from_terms<T>({{0, 0, constant}})) {}

    static Poly x() { return from_terms<int>({{1, 0, 1}}); }
    static Poly y() { return from_terms<int>({{0, 1, 1}}); }
    template <class Coefficient>
    static Poly from_terms(const std::vector<Term<Coefficient>> &terms) {
        std::vector<std::uint32_t> xs, ys;
        for (const auto &term : terms) {
            xs.push_back(term.x_exponent);
            ys.push_back(term.y_exponent);
        }
        auto finish = [&](auto function, auto coefficients, auto convert) {
            for (const auto &term : terms) coefficients.push_back(convert(term.coefficient));
            return detail::make<Poly>(function, xs.data(), ys.data(), coefficients.data(), terms.size());
        };
        auto same = [](const Coefficient &value) { return value; };
        if constexpr (detail::is_double<Coefficient>) {
            return finish(biroot_poly_from_doubles, std::vector<double>(), same);
        } else if constexpr (std::is_integral_v<Coefficient> && std::is_signed_v<Coefficient>) {
            return finish(biroot_poly_from_int64, std::vector<std::int64_t>(), same);
        } else {
            std::vector<std::string> texts;
            texts.reserve(terms.size());  // so that the strings do not move
            return finish(biroot_poly_from_strings, std::vector<const char *>(), [&](const Coefficient &value) {
                return detail::raw(texts.emplace_back(detail::rational_text(value)));
            });
        }
    }

    static Poly load(const std::string &text) { return detail::make<Poly>(biroot_poly_load, text); }
    std::string store() const { return detail::text(biroot_poly_store, get()); }
    std::string to_string() const { return detail::text(biroot_poly_to_text, get()); }
    template <class Rational = std::string>
    std::vector<Term<Rational>> terms() const {
        std::vector<Term<Rational>> all;
        for (std::size_t k = 0, count = biroot_poly_term_count(get()); k < count; k++) {
            std::uint32_t i, j;
            std::string coefficient = detail::text(biroot_poly_term, get(), k, &i, &j);
            all.push_back({i, j, Rational(coefficient)});
        }
        return all;
    }

    /// The total degree, or that in one variable. -1 for zero.
    int degree() const { return detail::out<std::int32_t>(biroot_poly_total_degree, get()); }
    int degree(Variable v) const { return detail::out<std::int32_t>(biroot_poly_degree, get(), v); }
    Poly derivative(Variable v) const { return detail::make<Poly>(biroot_poly_derivative, get(), v); }
    Poly pow(std::uint32_t exponent) const { return detail::make<Poly>(biroot_poly_pow, get(), exponent); }
    int sign_at(const Real &at) const { return detail::out<std::int32_t>(biroot_poly_sign_at, get(), at); }
    int sign_at(const Real &x, const Real &y) const {
        return detail::out<std::int32_t>(biroot_poly_sign_at_point, get(), x, y);
    }
    /// The irreducible factors of a polynomial in one variable, by rising degree, each with its multiplicity.
    std::vector<std::pair<Poly, std::uint32_t>> factors() const {
        std::unique_ptr<biroot_factors, void (*)(biroot_factors *)> list(
            detail::out<biroot_factors *>(biroot_poly_factors, get()), biroot_factors_free);
        std::vector<std::pair<Poly, std::uint32_t>> all;
        for (std::size_t k = 0; k < biroot_factors_count(list.get()); k++) {
            biroot_poly *factor = nullptr;
            auto multiplicity = detail::out<std::uint32_t>(biroot_factors_get, list, k, &factor);
            all.emplace_back(adopt(factor), multiplicity);
        }
        return all;
    }

    Poly operator-() const { return detail::make<Poly>(biroot_poly_neg, get()); }
    friend Poly operator+(const Poly &f, const Poly &g) { return detail::make<Poly>(biroot_poly_add, f, g); }
    friend Poly operator-(const Poly &f, const Poly &g) { return detail::make<Poly>(biroot_poly_sub, f, g); }
    friend Poly operator*(const Poly &f, const Poly &g) { return detail::make<Poly>(biroot_poly_mul, f, g); }
    friend bool operator==(const Poly &f, const Poly &g) {
        return detail::out<std::int32_t>(biroot_poly_equal, f, g) != 0;
    }
    friend bool operator!=(const Poly &f, const Poly &g) { return !(f == g); }
    friend std::ostream &operator<<(std::ostream &stream, const Poly &poly) { return stream << poly.to_string(); }
};

inline Poly Real::poly() const {
    biroot_poly *poly = nullptr;
    detail::Text lo, hi;
    context().call(biroot_real_definition, get(), 1u, &poly, &lo.handle, &hi.handle);
    return Poly::adopt(poly);
}

inline Poly Real::minimal_polynomial() const { return detail::make<Real>(biroot_real_minimal, get()).poly(); }

inline Poly gcd(const Poly &f, const Poly &g) { return detail::make<Poly>(biroot_poly_gcd, f, g); }

inline Poly resultant(const Poly &f, const Poly &g, Variable eliminated) {
    return detail::make<Poly>(biroot_poly_resultant, f, g, eliminated);
}

/// A formula: relations joined by and, or and not.
class System : public detail::Value<System, biroot_system, biroot_system_free> {
public:
    explicit System(Owned owned) : Value(owned) {}
    /// No relation: the whole plane.
    System() : System(detail::make<System>(biroot_system_new, nullptr, nullptr, 0u)) {}
    System(const char *text) : System(detail::make<System>(biroot_system_parse, text)) {}
    System(const std::string &text) : System(detail::raw(text)) {}
    /// The one relation between a sum of numbers times polynomials and zero, in the context's variables.
    System(const std::vector<std::pair<Real, Poly>> &sum, Comparison comparison) : System(combine(sum, comparison)) {}

    /// This system with one more relation between a polynomial and zero.
    [[nodiscard]] System where(const Poly &poly, Comparison comparison = Comparison::equal) const {
        return detail::make<System>(biroot_system_and, get(), poly, comparison);
    }
    std::string variable(Variable v) const { return detail::text(biroot_system_variable, get(), v); }
    /// The names of all its variables, in the order of a solution's coordinates. There are two at least.
    std::vector<std::string> variables() const {
        std::vector<std::string> names;
        for (std::size_t k = 0; k < 2 || k < variable_count(); k++) {
            names.push_back(detail::text(biroot_system_variable_name, get(), k));
        }
        return names;
    }
    static System load(const std::string &text) { return detail::make<System>(biroot_system_load, text); }
    std::string store() const { return detail::text(biroot_system_store, get()); }
    std::string to_string() const { return detail::text(biroot_system_to_text, get()); }
    /// Whether it is polynomial relations that hold together.
    bool is_polynomial() const noexcept { return biroot_system_is_polynomial(get()) != 0; }
    /// 1 if a solver's call or a header named just one variable, and otherwise the size of variables().
    std::size_t variable_count() const noexcept { return biroot_system_variable_count(get()); }
    /// The value of one bare expression, with x and y for its first and second variable.
    Real value_at(const Real &x, const Real &y) const { return detail::make<Real>(biroot_system_value, get(), x, y); }

    /// Two systems that got their variables from a text or the context must have the same ones.
    friend System operator&&(const System &a, const System &b) {
        return detail::make<System>(biroot_system_both, a, b);
    }
    friend System operator||(const System &a, const System &b) {
        return detail::make<System>(biroot_system_either, a, b);
    }
    System operator!() const { return detail::make<System>(biroot_system_not, get()); }

private:
    static System combine(const std::vector<std::pair<Real, Poly>> &sum, Comparison comparison) {
        std::vector<const biroot_real *> reals;
        std::vector<const biroot_poly *> polys;
        for (const auto &[real, poly] : sum) {
            reals.push_back(real.get());
            polys.push_back(poly.get());
        }
        return detail::make<System>(biroot_system_combination, reals.data(), polys.data(), sum.size(), comparison);
    }
};

/// A real function of variables that are known by their names. It is kept as it was written, and is a real number just
/// where all its parts are. A comparison of two gives a System, not a bool.
class Expression : public detail::Value<Expression, biroot_expression, biroot_expression_free> {
public:
    explicit Expression(Owned owned) : Value(owned) {}
    Expression(const char *text) : Expression(detail::make<Expression>(biroot_expression_parse, text)) {}
    Expression(const std::string &text) : Expression(detail::raw(text)) {}
    Expression(const Real &constant) : Expression(detail::make<Expression>(biroot_expression_from_real, constant)) {}
    /// The exact value: the double 0.1 is not one tenth.
    template <class T, detail::if_number<T> = 0>
    Expression(const T &constant) : Expression(Real(constant)) {}
    /// 'x' would silently be the number 120. Write "x".
    Expression(char) = delete;
    /// In the context's two variables.
    Expression(const Poly &poly) : Expression(detail::make<Expression>(biroot_expression_from_poly, poly)) {}

    static Expression variable(const std::string &name) {
        return detail::make<Expression>(biroot_expression_variable, name);
    }
    /// The value of the first case whose condition holds, and no real number where none does.
    static Expression piecewise(const std::vector<std::pair<System, Expression>> &cases) {
        std::vector<const biroot_system *> conditions;
        std::vector<const biroot_expression *> values;
        for (const auto &[condition, value] : cases) {
            conditions.push_back(condition.get());
            values.push_back(value.get());
        }
        return detail::make<Expression>(biroot_expression_piecewise, conditions.data(), values.data(), cases.size());
    }

    static Expression load(const std::string &text) { return detail::make<Expression>(biroot_expression_load, text); }
    std::string store() const { return detail::text(biroot_expression_store, get()); }
    std::string to_string() const { return detail::text(biroot_expression_to_text, get()); }
    /// Their names, in natural order.
    std::vector<std::string> variables() const {
        std::vector<std::string> names;
        for (std::size_t k = 0, count = biroot_expression_variable_count(get()); k < count; k++) {
            names.push_back(detail::text(biroot_expression_variable_name, get(), k));
        }
        return names;
    }

    /// Puts each expression in the place of the variable with its name, all at once.
    Expression substitute(const std::vector<std::pair<std::string, Expression>> &values) const {
        return with_named<Expression>(biroot_expression_substitute, values);
    }
    /// Throws if a variable has no value, or if the result is not a real number.
    Real value_at(const std::vector<std::pair<std::string, Real>> &point) const {
        return with_named<Real>(biroot_expression_value, point);
    }
    /// It is no real number where a part of the expression has no derivative.
    Expression derivative(const std::string &name) const {
        return detail::make<Expression>(biroot_expression_derivative, get(), name);
    }
    /// As Real::pow.
    Expression pow(std::int64_t numerator, std::int64_t denominator = 1) const {
        return detail::make<Expression>(biroot_expression_pow, get(), numerator,
                                        detail::exponent_denominator(denominator));
    }
    template <class A, class B = int, detail::if_floating<A, B> = 0>
    Expression pow(A numerator, B denominator = 1) const = delete;

    Expression operator-() const { return detail::make<Expression>(biroot_expression_neg, get()); }
    friend Expression operator+(const Expression &a, const Expression &b) { return a.with(biroot_expression_add, b); }
    friend Expression operator-(const Expression &a, const Expression &b) { return a.with(biroot_expression_sub, b); }
    friend Expression operator*(const Expression &a, const Expression &b) { return a.with(biroot_expression_mul, b); }
    friend Expression operator/(const Expression &a, const Expression &b) { return a.with(biroot_expression_div, b); }
    friend Expression sqrt(const Expression &a) { return a.pow(1, 2); }
    friend Expression abs(const Expression &a) { return detail::make<Expression>(biroot_expression_abs, a); }
    // The brackets keep the macros of windows.h away from these two names.
    friend Expression(min)(const Expression &a, const Expression &b) { return a.with(biroot_expression_min, b); }
    friend Expression(max)(const Expression &a, const Expression &b) { return a.with(biroot_expression_max, b); }

    friend System operator==(const Expression &a, const Expression &b) { return a.relation(BIROOT_EQUAL, b); }
    friend System operator!=(const Expression &a, const Expression &b) { return a.relation(BIROOT_NOT_EQUAL, b); }
    friend System operator<(const Expression &a, const Expression &b) { return a.relation(BIROOT_LESS, b); }
    friend System operator<=(const Expression &a, const Expression &b) { return a.relation(BIROOT_LESS_EQUAL, b); }
    friend System operator>(const Expression &a, const Expression &b) { return a.relation(BIROOT_GREATER, b); }
    friend System operator>=(const Expression &a, const Expression &b) { return a.relation(BIROOT_GREATER_EQUAL, b); }
    friend std::ostream &operator<<(std::ostream &stream, const Expression &a) { return stream << a.to_string(); }

private:
    Expression with(decltype(&biroot_expression_add) operation, const Expression &other) const {
        return detail::make<Expression>(operation, get(), other);
    }
    System relation(biroot_comparison comparison, const Expression &other) const {
        return detail::make<System>(biroot_expression_compare, get(), comparison, other);
    }
    /// Calls a function that takes names parted by commas, and an array with a handle for each.
    template <class Class, class Function>
    Class with_named(Function function, const std::vector<std::pair<std::string, Class>> &pairs) const {
        std::string names;
        std::vector<decltype(std::declval<Class>().get())> handles;
        for (const auto &[name, value] : pairs) {
            names += (handles.empty() ? "" : ",") + name;
            handles.push_back(value.get());
        }
        return detail::make<Class>(function, get(), names, handles.data(), handles.size());
    }
};

namespace detail {

/// A System or text. An overload that is a template takes text ahead of one for Poly, where a plain one would tie.
template <class T>
using if_system = std::enable_if_t<std::is_convertible_v<const T &, System>, int>;

/// A C list whose items are read once, and then iterated as those of a vector are.
template <class Self, class Item, class Handle, void (*release)(Handle *)>
class List : public Value<Self, Handle, release> {
public:
    using value_type = Item;
    using const_iterator = typename std::vector<Item>::const_iterator;
    const_iterator begin() const noexcept { return items_.begin(); }
    const_iterator end() const noexcept { return items_.end(); }
    std::size_t size() const noexcept { return items_.size(); }
    bool empty() const noexcept { return items_.empty(); }
    /// Throws std::out_of_range for a bad index.
    const Item &operator[](std::size_t index) const { return items_.at(index); }

protected:
    using Value<Self, Handle, release>::Value;
    std::vector<Item> items_;
};

/// Receives a number from a C call, and frees it unless it is taken.
struct Number {
    biroot_real *handle = nullptr;
    Number() = default;
    Number(const Number &) = delete;
    Number &operator=(const Number &) = delete;
    ~Number() { biroot_real_free(handle); }
    Real take() { return Real::adopt(std::exchange(handle, nullptr)); }
    std::optional<Real> take_if_any() { return handle ? std::optional<Real>(take()) : std::nullopt; }
};

template <class Function, class Handle>
std::pair<Real, Real> point(Function function, const Handle *list, std::size_t index) {
    Number x, y;
    context().call(function, list, index, &x.handle, &y.handle);
    return {x.take(), y.take()};
}

}  // namespace detail

/// A multiplicity of 0 means undefined, here and in Solution.
struct Root {
    Real value;
    std::uint32_t multiplicity;
};

/// Distinct real roots in increasing order.
class Roots : public detail::List<Roots, Root, biroot_roots, biroot_roots_free> {
public:
    explicit Roots(Owned owned) : List(owned) {
        for (std::size_t k = 0; k < biroot_roots_count(get()); k++) {
            items_.push_back({detail::make<Real>(biroot_roots_get, get(), k),
                              detail::out<std::uint32_t>(biroot_roots_multiplicity, get(), k)});
        }
    }
    void refine(std::uint32_t bits) const { context().call(biroot_roots_refine, get(), bits); }
};

inline Roots roots(const Poly &poly) { return detail::make<Roots>(biroot_poly_roots, poly); }
/// The solutions of a formula in one variable.
template <class Formula, detail::if_system<Formula> = 0>
Roots roots(const Formula &formula) {
    return detail::make<Roots>(biroot_system_roots, System(formula));
}

/// The distinct real y with poly(x, y) = 0 and above < y < below.
inline Roots fibre_roots(const Poly &poly, const Real &x, const std::optional<Real> &above = std::nullopt,
                         const std::optional<Real> &below = std::nullopt) {
    return detail::make<Roots>(biroot_poly_fibre_roots, poly, x, above, below);
}

inline std::size_t fibre_count(const Poly &poly, const Real &x, const std::optional<Real> &above = std::nullopt,
                               const std::optional<Real> &below = std::nullopt) {
    return detail::out<std::size_t>(biroot_poly_fibre_count, poly, x, above, below);
}

/// A structured binding takes it apart as [x, y, multiplicity], in any number of variables.
struct Solution {
    /// The first two coordinates.
    Real x, y;
    std::uint32_t multiplicity;
    /// All of them, in the order of System::variables().
    std::vector<Real> coordinates = {x, y};
};

/// The parts of that binding, which the compiler finds by this name.
template <std::size_t index, class Whole, std::enable_if_t<std::is_same_v<std::decay_t<Whole>, Solution>, int> = 0>
decltype(auto) get(Whole &&solution) {
    if constexpr (index == 0) return (std::forward<Whole>(solution).x);
    else if constexpr (index == 1) return (std::forward<Whole>(solution).y);
    else return (std::forward<Whole>(solution).multiplicity);
}

}  // namespace biroot

template <>
struct std::tuple_size<biroot::Solution> : std::integral_constant<std::size_t, 3> {};
template <std::size_t index>
struct std::tuple_element<index, biroot::Solution> {
    using type = std::conditional_t<index == 2, std::uint32_t, biroot::Real>;
};

namespace biroot {

/// Points, ordered by their coordinates in turn.
class Solutions : public detail::List<Solutions, Solution, biroot_solutions, biroot_solutions_free> {
public:
    explicit Solutions(Owned owned) : List(owned) {
        const std::size_t axes = biroot_solutions_coordinate_count(get());
        for (std::size_t k = 0; k < biroot_solutions_count(get()); k++) {
            std::vector<Real> all;
            for (std::size_t axis = 0; axis < axes; axis++) {
                all.push_back(detail::make<Real>(biroot_solutions_coordinate, get(), k, axis));
            }
            auto multiplicity = detail::out<std::uint32_t>(biroot_solutions_multiplicity, get(), k);
            items_.push_back({all[0], all[1], multiplicity, std::move(all)});
        }
    }
    /// What a split took out, or 1.
    Poly common_factor() const { return detail::make<Poly>(biroot_solutions_common_factor, get()); }
    void refine(std::uint32_t bits) const { context().call(biroot_solutions_refine, get(), bits); }
    std::string svg(const std::string &window = "") const { return detail::text(biroot_solutions_svg, get(), window); }
};

inline Solutions solve(const Poly &f, const Poly &g) { return detail::make<Solutions>(biroot_solve, f, g); }
inline Solutions solve(const System &system) { return detail::make<Solutions>(biroot_system_solve, system); }
inline Solutions solve_split(const System &system) {
    return detail::make<Solutions>(biroot_system_solve_split, system);
}

/// The dimension of a solution set, -1 if it is empty, and at least one point in each connected part.
struct Sample {
    int dimension;
    Solutions points;
};

inline Sample sample(const System &system) {
    std::int32_t dimension = 0;
    Solutions points = detail::make<Solutions>(biroot_system_sample, system, &dimension);
    return {dimension, points};
}

/// A point that satisfies the system, if there is one. It stops at the first that it finds.
inline std::optional<Solution> decide(const System &system) {
    Solutions found = detail::make<Solutions>(biroot_system_decide, system);
    return found.empty() ? std::nullopt : std::optional(found[0]);
}

/// The outcomes of many systems.
class Batch : public detail::Value<Batch, biroot_batch, biroot_batch_free> {
public:
    explicit Batch(Owned owned) : Value(owned) {}
    std::size_t size() const noexcept { return biroot_batch_count(get()); }
    /// The solutions of one system. Throws that system's error, if it has one.
    Solutions operator[](std::size_t index) const { return detail::make<Solutions>(biroot_batch_get, get(), index); }
};

/// Solves the systems across cores, and narrows their solutions to `bits` there.
inline Batch solve_batch(const std::vector<System> &systems, std::uint32_t bits = 0) {
    std::vector<const biroot_system *> handles;
    for (const System &system : systems) handles.push_back(system.get());
    return detail::make<Batch>(biroot_solve_batch, handles.data(), handles.size(), bits);
}

struct Vertex {
    Real x, y;
    bool singular;
    /// The branches that leave to each side.
    std::size_t left, right;
    std::size_t component;
};

struct Edge {
    /// The index of a vertex, or a negative BIROOT_END_ constant.
    biroot_end first, second;
    std::size_t component;
};

struct Component {
    bool bounded;
    /// The innermost component that encloses this one.
    std::optional<std::size_t> parent;
};

/// A graph whose straight-line drawing is isotopic to a curve, or the graph of an arrangement.
class Topology : public detail::Value<Topology, biroot_topology, biroot_topology_free> {
public:
    explicit Topology(Owned owned) : Value(owned) {
        for (std::size_t k = 0; k < biroot_topology_vertex_count(get()); k++) {
            auto [x, y] = detail::point(biroot_topology_vertex, get(), k);
            std::int32_t singular;
            std::size_t left, right, component;
            context().call(biroot_topology_vertex_info, get(), k, &singular, &left, &right, &component);
            vertices.push_back({x, y, singular != 0, left, right, component});
        }
        for (std::size_t k = 0; k < biroot_topology_edge_count(get()); k++) {
            Edge &edge = edges.emplace_back();
            context().call(biroot_topology_edge, get(), k, &edge.first, &edge.second, &edge.component);
        }
        for (std::size_t k = 0; k < biroot_topology_component_count(get()); k++) {
            std::int32_t bounded;
            auto parent = detail::out<std::int64_t>(biroot_topology_component, get(), k, &bounded);
            components.push_back({bounded != 0, parent < 0 ? std::nullopt : std::optional(std::size_t(parent))});
        }
    }
    std::string svg(const std::string &window = "") const { return detail::text(biroot_topology_svg, get(), window); }

    std::vector<Vertex> vertices;
    std::vector<Edge> edges;
    std::vector<Component> components;
};

inline Topology topology(const Poly &poly) { return detail::make<Topology>(biroot_poly_topology, poly); }
/// Of a formula whose solutions have no interior.
template <class Formula, detail::if_system<Formula> = 0>
Topology topology(const Formula &formula) {
    return detail::make<Topology>(biroot_system_topology, System(formula));
}

/// An edge with a direction.
struct HalfEdge {
    std::size_t edge;
    bool reversed;
};

/// Each boundary is in order, with the face on its left.
struct Face {
    /// A rational point inside it.
    Real x, y;
    bool bounded;
    /// Of each curve's polynomial.
    std::vector<std::int32_t> signs;
    std::vector<HalfEdge> outer;
    std::vector<std::vector<HalfEdge>> holes;
    /// The vertices in it that have no edge.
    std::vector<std::size_t> isolated;
};

/// A vertex (0), an edge (1) or a face (2).
struct Cell {
    int dimension;
    std::size_t index;
};

/// The plane cut into vertices, edges and faces by some curves.
class Arrangement : public detail::Value<Arrangement, biroot_arrangement, biroot_arrangement_free> {
public:
    explicit Arrangement(Owned owned) : Value(owned) {}

    /// Reads all vertices, edges and components, so keep the result. Its svg() has the faces tinted.
    Topology graph() const { return detail::make<Topology>(biroot_arrangement_graph, get()); }
    std::vector<std::size_t> edge_curves(std::size_t edge) const {
        return list<std::size_t>(biroot_arrangement_edge_curves, edge);
    }
    /// On its left and on its right.
    std::pair<std::size_t, std::size_t> edge_faces(std::size_t edge) const {
        std::size_t left, right;
        context().call(biroot_arrangement_edge_faces, get(), edge, &left, &right);
        return {left, right};
    }
    /// An edge that runs to infinity needs a window, "xmin,xmax,ymin,ymax".
    std::vector<std::pair<double, double>> polyline(std::size_t edge, double tolerance,
                                                    const std::string &window = "") const {
        std::vector<double> flat = list<double>(biroot_arrangement_edge_polyline, edge, tolerance, window);
        std::vector<std::pair<double, double>> points;
        for (std::size_t k = 0; k < flat.size(); k += 2) points.emplace_back(flat[k], flat[k + 1]);
        return points;
    }
    std::size_t face_count() const noexcept { return biroot_arrangement_face_count(get()); }
    Face face(std::size_t index) const {
        std::int32_t bounded;
        std::size_t hole_count;
        auto with_facts = [&](biroot_context *context, auto... arguments) {
            return biroot_arrangement_face(context, arguments..., &bounded, &hole_count);
        };
        auto [x, y] = detail::point(with_facts, get(), index);
        Face face{x, y, bounded != 0, list<std::int32_t>(biroot_arrangement_face_signs, index), boundary(index, 0), {},
                  list<std::size_t>(biroot_arrangement_face_isolated, index)};
        for (std::size_t k = 1; k <= hole_count; k++) face.holes.push_back(boundary(index, k));
        return face;
    }
    Cell locate(const Real &x, const Real &y) const {
        std::int32_t dimension;
        auto index = detail::out<std::size_t>(biroot_arrangement_locate, get(), x, y, &dimension);
        return {dimension, index};
    }

private:
    template <class Entry, class Function, class... Arguments>
    std::vector<Entry> list(Function function, const Arguments &...arguments) const {
        for (std::vector<Entry> entries(256);;) {
            std::size_t capacity = entries.size();
            entries.resize(detail::out<std::size_t>(function, get(), arguments..., entries.data(), capacity));
            if (entries.size() <= capacity) return {entries.begin(), entries.end()};
        }
    }
    std::vector<HalfEdge> boundary(std::size_t face, std::size_t which) const {
        std::vector<HalfEdge> halves;
        for (std::size_t entry : list<std::size_t>(biroot_arrangement_face_boundary, face, which)) {
            halves.push_back({entry / 2, entry % 2 == 1});
        }
        return halves;
    }
};

/// The curves are those of the system's relations, in their order.
inline Arrangement arrangement(const System &system) {
    return detail::make<Arrangement>(biroot_system_arrangement, system);
}

/// How many values of the other variables must satisfy a system.
enum class Quantifier : biroot_quantifier { exists = BIROOT_EXISTS, for_all = BIROOT_FOR_ALL };

/// An infinite end is empty. A lone point is closed at both ends.
struct Interval {
    std::optional<Real> lower, upper;
    bool lower_closed, upper_closed;
};

/// Disjoint and maximal intervals in increasing order.
class Intervals : public detail::List<Intervals, Interval, biroot_intervals, biroot_intervals_free> {
public:
    explicit Intervals(Owned owned) : List(owned) {
        for (std::size_t k = 0; k < biroot_intervals_count(get()); k++) {
            detail::Number lower, upper;
            std::int32_t lower_closed, upper_closed;
            context().call(biroot_intervals_get, get(), k, &lower.handle, &upper.handle, &lower_closed, &upper_closed);
            items_.push_back({lower.take_if_any(), upper.take_if_any(), lower_closed != 0, upper_closed != 0});
        }
    }
    /// An exact formula, which System reads.
    std::string to_string() const { return detail::text(biroot_intervals_to_text, get()); }
};

/// The values of a variable for which some value of the others, or every one, satisfies the system.
inline Intervals intervals(const System &system, Variable variable = Variable::x,
                           Quantifier quantifier = Quantifier::exists) {
    return detail::make<Intervals>(biroot_system_intervals, system, variable, quantifier);
}

/// The number of distinct real solutions for each value of one parameter or two. An empty count is infinitely many.
class Classification : public detail::Value<Classification, biroot_classification, biroot_classification_free> {
public:
    struct Cell {
        Interval interval;
        std::optional<std::size_t> count;
    };
    struct Face {
        /// A rational point inside it.
        Real x, y;
        std::optional<std::size_t> count;
    };

    explicit Classification(Owned owned) : Value(owned) {
        for (std::size_t k = 0; k < biroot_classification_cell_count(get()); k++) {
            detail::Number lower, upper;
            std::int32_t lower_closed, upper_closed;
            auto count = counted(biroot_classification_cell, k, &lower.handle, &upper.handle, &lower_closed,
                                 &upper_closed);
            cells.push_back({{lower.take_if_any(), upper.take_if_any(), lower_closed != 0, upper_closed != 0}, count});
        }
        for (std::size_t k = 0; k < biroot_classification_boundary_count(get()); k++) {
            boundary.push_back(detail::make<Poly>(biroot_classification_boundary, get(), k));
        }
        for (std::size_t k = 0; k < biroot_classification_face_count(get()); k++) {
            detail::Number x, y;
            auto count = counted(biroot_classification_face, k, &x.handle, &y.handle);
            faces.push_back({x.take(), y.take(), count});
        }
    }
    /// The count where each parameter has its value, on the boundary too.
    std::optional<std::size_t> count_at(const std::vector<Real> &values) const {
        std::vector<const biroot_real *> handles;
        for (const Real &value : values) handles.push_back(value.get());
        return counted(biroot_classification_count_at, handles.data(), handles.size());
    }
    std::string svg(const std::string &window = "") const {
        return detail::text(biroot_classification_to_svg, get(), window);
    }

    /// For one parameter: intervals and lone points that cover its line in order.
    std::vector<Cell> cells;
    /// For two, which x and y stand for: the curves off which the count does not change, and the faces between them.
    std::vector<Poly> boundary;
    std::vector<Face> faces;

private:
    /// Calls a function whose last output is a count, with -1 for infinitely many.
    template <class Function, class... Arguments>
    std::optional<std::size_t> counted(Function function, const Arguments &...arguments) const {
        auto count = detail::out<std::int64_t>(function, get(), arguments...);
        return count < 0 ? std::nullopt : std::optional(std::size_t(count));
    }
};

/// The unknowns are the other variables that appear in the system.
inline Classification classify(const System &system, const std::vector<std::string> &parameters) {
    return detail::make<Classification>(biroot_system_classify, system, detail::name_list(parameters));
}

/// The least or the greatest value of a function on a set.
struct Optimum {
    enum Status : biroot_optimum {
        infeasible = BIROOT_OPTIMUM_INFEASIBLE,
        unbounded = BIROOT_OPTIMUM_UNBOUNDED,
        approached = BIROOT_OPTIMUM_APPROACHED,
        attained = BIROOT_OPTIMUM_ATTAINED,
    };
    Status status;
    /// Empty unless it is attained or approached.
    std::optional<Real> value;
    /// Empty unless it is attained.
    std::optional<Real> x, y;
};

namespace detail {

template <class Function, class... Inputs>
Optimum optimum(Function function, const Inputs &...inputs) {
    biroot_optimum outcome;
    Number value, x, y;
    context().call(function, inputs..., &outcome, &value.handle, &x.handle, &y.handle);
    return {Optimum::Status(outcome), value.take_if_any(), x.take_if_any(), y.take_if_any()};
}

}  // namespace detail

/// The optimum over the points at which the objective is a real number and the constraints hold. The point is in the
/// variables of `constraints && objective == 0`. These are templates so that one text alone goes to the two below.
template <class = void>
Optimum minimize(const Expression &objective, const System &constraints = System()) {
    return detail::optimum(biroot_expression_minimize, objective, constraints);
}
template <class = void>
Optimum maximize(const Expression &objective, const System &constraints = System()) {
    return detail::optimum(biroot_expression_maximize, objective, constraints);
}

/// The first relation is the objective, a bare expression, and the others are the constraints.
inline Optimum minimize(const System &problem) { return detail::optimum(biroot_system_minimize, problem); }
inline Optimum maximize(const System &problem) { return detail::optimum(biroot_system_maximize, problem); }

/// Bezier curves with exact control points: its segments.
class Path : public detail::Value<Path, biroot_path, biroot_path_free> {
public:
    /// A control point. Each double counts with its exact value.
    struct Control {
        double x, y, weight = 1;
    };

    explicit Path(Owned owned) : Value(owned) {}
    /// SVG path data, or one curve as "bezier((x, y), ...)", whose numbers may be any rationals.
    Path(const char *text) : Path(detail::make<Path>(biroot_path_parse, text)) {}
    Path(const std::string &text) : Path(detail::raw(text)) {}

    static Path bezier(const std::vector<Control> &controls) { return from_segments({controls}); }
    /// Segments that follow each other are joined where they share an end, and so is a ring of two or more.
    static Path from_segments(const std::vector<std::vector<Control>> &segments) {
        std::vector<double> numbers;
        std::vector<std::size_t> sizes;
        for (const auto &controls : segments) {
            sizes.push_back(controls.size());
            for (const auto &[x, y, weight] : controls) numbers.insert(numbers.end(), {x, y, weight});
        }
        const std::int32_t weighted = 1;
        return detail::make<Path>(biroot_path_from_doubles, numbers.data(), weighted, sizes.data(), sizes.size());
    }
    std::size_t segment_count() const noexcept { return biroot_path_segment_count(get()); }
};

/// A point that two segments share. s is the parameter on the first, and t on the second.
struct Meeting {
    std::pair<std::size_t, std::size_t> segments;
    Real s, t, x, y;
    /// 1 where the curves cross at an angle, more where they touch, and 0 where that is undefined.
    std::uint32_t multiplicity;
};

/// A stretch along which two segments run together. s rises, and t has the parameters of the same two points.
struct Overlap {
    std::pair<std::size_t, std::size_t> segments;
    std::pair<Real, Real> s, t;
};

/// All that two paths have in common. Each list is ordered by its segments, and then by s and t.
class Intersections : public detail::Value<Intersections, biroot_intersections, biroot_intersections_free> {
public:
    explicit Intersections(Owned owned) : Value(owned) {
        std::pair<std::size_t, std::size_t> segments;
        for (std::size_t k = 0; k < biroot_intersections_point_count(get()); k++) {
            detail::Number s, t, x, y;
            context().call(biroot_intersections_point, get(), k, &segments.first, &segments.second, &s.handle,
                           &t.handle, &x.handle, &y.handle);
            auto multiplicity = detail::out<std::uint32_t>(biroot_intersections_multiplicity, get(), k);
            points.push_back({segments, s.take(), t.take(), x.take(), y.take(), multiplicity});
        }
        for (std::size_t k = 0; k < biroot_intersections_overlap_count(get()); k++) {
            detail::Number s_from, s_to, t_from, t_to;
            context().call(biroot_intersections_overlap, get(), k, &segments.first, &segments.second, &s_from.handle,
                           &s_to.handle, &t_from.handle, &t_to.handle);
            overlaps.push_back({segments, {s_from.take(), s_to.take()}, {t_from.take(), t_to.take()}});
        }
    }
    std::string svg(const std::string &window = "") const {
        return detail::text(biroot_intersections_to_svg, get(), window);
    }

    std::vector<Meeting> points;
    std::vector<Overlap> overlaps;
};

inline Intersections intersect(const Path &a, const Path &b) {
    return detail::make<Intersections>(biroot_path_intersect, a, b);
}
/// Where a path meets itself, apart from its joints.
inline Intersections intersect(const Path &path) {
    return detail::make<Intersections>(biroot_path_self_intersect, path);
}

/// The points of many problems, end to end.
struct Table {
    /// Problem k has the points from offsets[k] up to offsets[k + 1].
    std::vector<std::size_t> offsets;
    /// The correctly rounded numbers of each point in turn.
    std::vector<double> points;
    std::vector<std::uint32_t> multiplicities;
    /// Of each problem. One that failed has no points.
    std::vector<biroot_status> statuses;
};

namespace detail {

/// How many blocks of `rows` times `columns` numbers there are.
inline std::size_t block_count(std::size_t length, std::size_t rows, std::size_t columns) {
    if (rows == 0 || columns == 0 || length % rows != 0 || length / rows % columns != 0) {
        std::string shape = std::to_string(rows) + " by " + std::to_string(columns);
        throw Error(BIROOT_ERROR_INVALID_ARGUMENT, std::to_string(length) + " numbers are no whole blocks of " + shape);
    }
    return length / rows / columns;
}

/// Calls an array function, and again with more room if its points of `width` doubles outnumber the capacity.
template <class Function, class... Inputs>
Table table(std::size_t count, std::size_t width, std::size_t capacity, Function function, const Inputs &...inputs) {
    Table found{std::vector<std::size_t>(count + 1), std::vector<double>(width * capacity),
                std::vector<std::uint32_t>(capacity), std::vector<biroot_status>(count)};
    context().call(function, inputs..., count, found.offsets.data(), found.statuses.data(), found.points.data(),
                   found.multiplicities.data(), capacity);
    std::size_t total = found.offsets.back();
    if (total > capacity) return table(count, width, total, function, inputs...);
    found.points.resize(width * total);
    found.points.shrink_to_fit();
    found.multiplicities.resize(total);
    found.multiplicities.shrink_to_fit();
    return found;
}

}  // namespace detail

/// Solves pairs of equations across cores. Each polynomial is `rows * columns` doubles, with the coefficient of x^i y^j
/// at `i * columns + j`, and two follow each other for each system. Each point is x and y.
inline Table solve_arrays(const std::vector<double> &coefficients, std::size_t rows, std::size_t columns) {
    std::size_t equations = detail::block_count(coefficients.size(), rows, columns);
    if (equations % 2 != 0) throw Error(BIROOT_ERROR_INVALID_ARGUMENT, "the last system has only one equation");
    std::size_t count = equations / 2, most_points = 2 * (rows - 1) * (columns - 1);
    return detail::table(count, 2, count * most_points, biroot_solve_arrays, coefficients.data(), rows, columns);
}

/// Intersects curve k of `first` with curve k of `second` across cores. A size is the control points of each curve,
/// which are x and y, and then a weight if `weighted`. Each point of the answer is s, t, x and y.
inline Table intersect_arrays(const std::vector<double> &first, std::size_t first_size,
                              const std::vector<double> &second, std::size_t second_size, bool weighted = false) {
    std::size_t columns = weighted ? 3 : 2, count = detail::block_count(first.size(), first_size, columns);
    if (count != detail::block_count(second.size(), second_size, columns)) {
        throw Error(BIROOT_ERROR_INVALID_ARGUMENT, "the two arrays have different numbers of curves");
    }
    std::size_t product_of_degrees = (first_size - 1) * (second_size - 1);
    return detail::table(count, 4, count * product_of_degrees, biroot_intersect_arrays, first.data(), first_size,
                         second.data(), second_size, std::int32_t(weighted));
}

}  // namespace biroot

#endif  // BIROOT_HPP
