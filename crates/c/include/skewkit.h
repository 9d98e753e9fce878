/* A constant-time encoder and decoder for Gabidulin codes over GF(2^m).
 *
 * An element is (m + 63) / 64 limbs of 64 bits, lowest first, whose bit i is its coefficient of x^i. Bits from m up are
 * ignored in an input, and zero in an output. A message f has the symbol f_0*g + f_1*g^2 + f_2*g^4 + ... at the
 * locator g. Locators may be zero or dependent.
 *
 * No branch, address or loop count depends on an element, on the error's rank or on whether decoding succeeds. Encoding
 * and decoding allocate nothing, and clear their working memory. An output may overlap the inputs. A decoder serves one
 * thread at a time. docs/cryptography.md says what was checked, and what is not protected.
 *
 * A call's stack takes less than 32 KiB, in a release build. A thread needs more, for its own frames and its signals.
 */

#ifndef SKEWKIT_H
#define SKEWKIT_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct skewkit_ct skewkit_ct;

/* For words of n symbols, padding included, and messages of k. The modulus is m / 64 + 1 limbs. All are public.
 *
 * Returns NULL unless the modulus is irreducible and of degree m, m <= 512, n <= 65536, 1 <= k <= min(n, m) and
 * 2 * max_errors <= n - k. Also if the environment variable SKEWKIT_SIMD names no back end of this processor. */
skewkit_ct *skewkit_ct_new(const uint64_t *modulus, size_t m, size_t n, size_t k, size_t max_errors);

/* n locators and k coefficients in, n symbols out; all are secret. Returns 1, or 0 if an argument is NULL. */
int skewkit_ct_encode(skewkit_ct *decoder, const uint64_t *locators, const uint64_t *message, uint64_t *codeword);

/* n locators and n symbols in, k coefficients out; all are secret, and so is the result.
 *
 * Returns 1 with the message of the codeword that has t <= max_errors errors and 2 * t <= r - k, where r is the rank
 * over GF(2) of the pairs (locator, symbol). For independent locators, r = n. Returns 0 with a zero message if there is
 * no such codeword, or if an input is NULL. With a NULL decoder or message, it returns 0 and writes nothing. */
int skewkit_ct_decode(skewkit_ct *decoder, const uint64_t *locators, const uint64_t *word, uint64_t *message);

/* Does nothing with NULL. */
void skewkit_ct_free(skewkit_ct *decoder);

/* skewkit_ct_new for elements of 1 to 8 limbs. Each returns NULL for any other m. A program that calls only one of them
 * links only that decoder. */
skewkit_ct *skewkit_ct_new_1(const uint64_t *modulus, size_t m, size_t n, size_t k, size_t max_errors);
skewkit_ct *skewkit_ct_new_2(const uint64_t *modulus, size_t m, size_t n, size_t k, size_t max_errors);
skewkit_ct *skewkit_ct_new_3(const uint64_t *modulus, size_t m, size_t n, size_t k, size_t max_errors);
skewkit_ct *skewkit_ct_new_4(const uint64_t *modulus, size_t m, size_t n, size_t k, size_t max_errors);
skewkit_ct *skewkit_ct_new_5(const uint64_t *modulus, size_t m, size_t n, size_t k, size_t max_errors);
skewkit_ct *skewkit_ct_new_6(const uint64_t *modulus, size_t m, size_t n, size_t k, size_t max_errors);
skewkit_ct *skewkit_ct_new_7(const uint64_t *modulus, size_t m, size_t n, size_t k, size_t max_errors);
skewkit_ct *skewkit_ct_new_8(const uint64_t *modulus, size_t m, size_t n, size_t k, size_t max_errors);

/* With optimisation, GCC and Clang pick one of those by themselves where m is a constant. */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && \
    ((defined(__STDC_VERSION__) && __STDC_VERSION__ >= 199901L) || (defined(__cplusplus) && __cplusplus >= 201103L))
static inline __attribute__((always_inline, unused)) skewkit_ct *skewkit_ct_new_picked(
    const uint64_t *modulus, size_t m, size_t n, size_t k, size_t max_errors) {
    if (!__builtin_constant_p(m)) return skewkit_ct_new(modulus, m, n, k, max_errors);
    if (m <= 64) return skewkit_ct_new_1(modulus, m, n, k, max_errors);
    if (m <= 128) return skewkit_ct_new_2(modulus, m, n, k, max_errors);
    if (m <= 192) return skewkit_ct_new_3(modulus, m, n, k, max_errors);
    if (m <= 256) return skewkit_ct_new_4(modulus, m, n, k, max_errors);
    if (m <= 320) return skewkit_ct_new_5(modulus, m, n, k, max_errors);
    if (m <= 384) return skewkit_ct_new_6(modulus, m, n, k, max_errors);
    if (m <= 448) return skewkit_ct_new_7(modulus, m, n, k, max_errors);
    return skewkit_ct_new_8(modulus, m, n, k, max_errors);
}
#define skewkit_ct_new(...) skewkit_ct_new_picked(__VA_ARGS__)
#endif

#ifdef __cplusplus
}
#endif

#endif
