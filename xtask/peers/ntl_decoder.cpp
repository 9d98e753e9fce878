// The baseline of `cargo xtask bench --peers`: iterative KNH decoding of an interleaved linearized
// Reed–Solomon code over GF((2^e)^m), on NTL's GF2E with a sparse modulus.
//
// Usage: ntl_decoder E M N K S ERRORS SECONDS. It prints the median seconds per word.
#include <NTL/GF2E.h>
#include <NTL/GF2XFactoring.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <string>
#include <unordered_set>
#include <vector>

using NTL::GF2E;
using List = std::vector<GF2E>;
using Lists = std::vector<List>;

struct Code {
    long e, m, n, k, s;
    List locators, parameters;

    void twist(GF2E &c, long times = 1) const {
        for (long left = e * times; left > 0; left--) NTL::sqr(c, c);
    }
};

struct Row {
    List discrepancies;
    Lists entries;
    long degree;
};

// target += factor·source, from place `first` on.
static void accumulate(List &target, const GF2E &factor, const List &source, size_t first, GF2E &scratch) {
    target.resize(std::max(target.size(), source.size()));
    for (size_t place = first; place < source.size(); place++) {
        NTL::mul(scratch, factor, source[place]);
        target[place] += scratch;
    }
}

// Multiplies the row by x − root.
static void raise(const Code &code, Row &row, long point, const GF2E &root, GF2E &scratch) {
    for (long later = point + 1; later < code.n; later++) {
        GF2E &value = row.discrepancies[later];
        scratch = value;
        code.twist(scratch);
        if (!NTL::IsOne(code.parameters[later])) scratch *= code.parameters[later];
        value *= root;
        value += scratch;
    }
    GF2E carry;
    for (List &entry : row.entries) {
        if (entry.empty()) continue;
        NTL::clear(carry);
        for (GF2E &c : entry) {
            NTL::mul(scratch, c, root);
            scratch += carry;
            NTL::swap(carry, c);
            NTL::swap(c, scratch);
            code.twist(carry);
        }
        entry.push_back(carry);
    }
    row.degree++;
}

static std::vector<Row> interpolate(const Code &code, const Lists &word) {
    std::vector<Row> rows;
    rows.reserve(code.s + 1);
    for (long j = 0; j <= code.s; j++) {
        rows.push_back({j ? word[j - 1] : code.locators, Lists(code.s + 1), j ? code.k - 1 : 0});
        rows[j].entries[j].emplace_back(1);
    }
    GF2E inverse, factor, scratch;
    for (long point = 0; point < code.n; point++) {
        Row *pivot = nullptr;
        for (Row &row : rows)
            if (!NTL::IsZero(row.discrepancies[point]) && (!pivot || row.degree < pivot->degree)) pivot = &row;
        if (!pivot) continue;
        NTL::inv(inverse, pivot->discrepancies[point]);
        for (Row &row : rows) {
            if (&row == pivot || NTL::IsZero(row.discrepancies[point])) continue;
            NTL::mul(factor, row.discrepancies[point], inverse);
            accumulate(row.discrepancies, factor, pivot->discrepancies, point + 1, scratch);
            for (long l = 0; l <= code.s; l++) accumulate(row.entries[l], factor, pivot->entries[l], 0, scratch);
        }
        factor = pivot->discrepancies[point];
        code.twist(factor);
        factor *= inverse;
        factor *= code.parameters[point];
        raise(code, *pivot, point, factor, scratch);
    }
    return rows;
}

// Long division from the top coefficient down. The pivots are monic.
static Lists find_root(const Code &code, std::vector<Row> &rows) {
    Lists message(code.s, List(code.k));
    for (Row &row : rows) row.entries[0].resize(row.degree + 1);
    GF2E conjugate, scratch;
    for (long power = code.k; power--;) {
        for (long column = 1; column <= code.s; column++) {
            long pivot_degree = rows[column].degree - (code.k - 1);
            conjugate = rows[column].entries[0][pivot_degree + power];
            code.twist(conjugate, (code.m - pivot_degree % code.m) % code.m);
            message[column - 1][power] = conjugate;
            for (size_t place = 0, found = 1; found; place++, code.twist(conjugate)) {
                found = 0;
                for (long j = 1; j <= code.s; j++) {
                    if (place >= rows[j].entries[column].size()) continue;
                    NTL::mul(scratch, rows[j].entries[column][place], conjugate);
                    rows[j].entries[0][place + power] += scratch;
                    found++;
                }
            }
        }
    }
    return message;
}

static void place_points(Code &code) {
    NTL::ZZ norm_exponent = (NTL::power2_ZZ(code.e * code.m) - 1) / (NTL::power2_ZZ(code.e) - 1);
    std::unordered_set<unsigned long> taken;
    GF2E variable = NTL::conv<GF2E>(NTL::GF2X(NTL::INIT_MONO, 1));
    for (GF2E parameter(1); (long)code.locators.size() < code.n; parameter = NTL::random_GF2E()) {
        if (NTL::IsZero(parameter)) continue;
        if (!taken.insert(NTL::rep(NTL::power(parameter, norm_exponent)).xrep[0]).second) continue;
        for (long i = 0; i < code.m && (long)code.locators.size() < code.n; i++) {
            code.locators.push_back(NTL::power(variable, i));
            code.parameters.push_back(parameter);
        }
    }
}

// The codeword, with errors of rank one spread evenly over the blocks.
static Lists transmit(const Code &code, const Lists &message, long errors) {
    Lists word(code.s, List(code.n));
    for (long i = 0; i < code.n; i++) {
        GF2E value = code.locators[i];
        for (long power = 0; power < code.k; power++) {
            for (long j = 0; j < code.s; j++) word[j][i] += message[j][power] * value;
            code.twist(value);
            value *= code.parameters[i];
        }
    }
    long blocks = (code.n + code.m - 1) / code.m;
    for (long error = 0; error < errors; error++) {
        long block = error % blocks * code.m, first = block + error / blocks;
        std::vector<long> hit = {first};
        for (long i = first + 1; i < std::min(block + code.m, code.n); i++)
            if (NTL::RandomBits_long(1)) hit.push_back(i);
        for (List &row : word) {
            GF2E value = NTL::random_GF2E();
            for (long i : hit) row[i] += value;
        }
    }
    return word;
}

int main(int count, char **arguments) {
    if (count != 8) return std::cerr << "usage: ntl_decoder E M N K S ERRORS SECONDS\n", 2;
    auto number = [&](int index) { return std::stol(arguments[index]); };
    Code code{number(1), number(2), number(3), number(4), number(5), {}, {}};
    GF2E::init(NTL::BuildSparseIrred_GF2X(code.e * code.m));
    place_points(code);

    std::vector<double> seconds;
    size_t failures = 0;
    for (double left = std::stod(arguments[7]); left > 0; left -= seconds.back()) {
        Lists message(code.s, List(code.k));
        for (List &row : message) std::generate(row.begin(), row.end(), [] { return NTL::random_GF2E(); });
        Lists word = transmit(code, message, number(6));
        auto start = std::chrono::steady_clock::now();
        std::vector<Row> rows = interpolate(code, word);
        Lists found = find_root(code, rows);
        seconds.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
        failures += found != message;
    }
    // At the radius a rare failure is right.
    if (failures > seconds.size() / 50) return std::cerr << "the baseline decodes wrongly\n", 1;
    std::nth_element(seconds.begin(), seconds.begin() + seconds.size() / 2, seconds.end());
    std::cout << seconds[seconds.size() / 2] << "\n";
}
