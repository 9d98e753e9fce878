/* Bad parameters, null pointers, stray bits and overlapping arrays. `cargo xtask check --constant-time` runs it. */

#undef NDEBUG
#include <assert.h>
#include <string.h>

#include "skewkit.h"

/* x^8 + x^4 + x^3 + x + 1 */
static const uint64_t AES[] = {0x11b};

static int accepts(const uint64_t *modulus, size_t m, size_t n, size_t k, size_t max_errors) {
    skewkit_ct *decoder = skewkit_ct_new(modulus, m, n, k, max_errors);
    int is_accepted = decoder != NULL;
    skewkit_ct_free(decoder);
    return is_accepted;
}

static void invalid_parameters_give_null(void) {
    assert(accepts(AES, 8, 8, 2, 3) && !accepts(AES, 8, 8, 2, 4) && !accepts(AES, 8, 8, 2, SIZE_MAX));
    assert(accepts(AES, 8, 1, 1, 0) && !accepts(AES, 8, 0, 0, 0) && !accepts(AES, 8, 8, 0, 0));
    assert(accepts(AES, 8, 20, 8, 0) && !accepts(AES, 8, 20, 9, 0) && !accepts(AES, 8, 4, 5, 0));
    assert(accepts(AES, 8, 65536, 2, 3) && !accepts(AES, 8, 65537, 2, 3) && !accepts(AES, 8, SIZE_MAX, 2, 3));
    assert(!accepts(NULL, 8, 8, 2, 3) && !accepts(AES, SIZE_MAX, 8, 2, 3));
}

static void the_modulus_is_irreducible_and_of_degree_m(void) {
    assert(!accepts(AES, 7, 4, 1, 1) && !accepts(AES, 9, 4, 1, 1) && !accepts((uint64_t[]){0x31b}, 8, 4, 1, 1));
    assert(!accepts((uint64_t[]){0x11a}, 8, 4, 1, 1) && !accepts((uint64_t[]){1}, 0, 1, 1, 0));
    assert(accepts((uint64_t[]){0x1b, 1}, 64, 4, 1, 1) && !accepts((uint64_t[]){0x1b, 0}, 64, 4, 1, 1));
    assert(accepts((uint64_t[9]){0x125, [8] = 1}, 512, 4, 1, 1));
    assert(!accepts((uint64_t[9]){0x1e3, [8] = 2}, 513, 4, 1, 1));
}

static void each_width_takes_only_its_own_degrees(void) {
    typedef skewkit_ct *constructor(const uint64_t *, size_t, size_t, size_t, size_t);
    constructor *const by_limbs[8] = {skewkit_ct_new_1, skewkit_ct_new_2, skewkit_ct_new_3, skewkit_ct_new_4,
                                      skewkit_ct_new_5, skewkit_ct_new_6, skewkit_ct_new_7, skewkit_ct_new_8};
    /* The low limbs of irreducible polynomials of degree 64, 128, ..., 512. */
    const uint64_t low_limbs[8] = {0x1b, 0x87, 0x87, 0x425, 0x1b, 0x100d, 0x851, 0x125};
    for (size_t limbs = 1; limbs <= 8; limbs++) {
        uint64_t modulus[9] = {low_limbs[limbs - 1]};
        modulus[limbs] = 1;
        for (size_t width = 1; width <= 8; width++) {
            skewkit_ct *decoder = by_limbs[width - 1](modulus, 64 * limbs, 4, 1, 1);
            assert((decoder != NULL) == (width == limbs));
            skewkit_ct_free(decoder);
        }
    }
}

#define ACCEPTS_CONSTANT(m, low_limb) \
    do { \
        skewkit_ct *decoder = skewkit_ct_new((uint64_t[9]){low_limb, [m / 64] = UINT64_C(1) << m % 64}, m, 4, 1, 1); \
        assert(decoder); \
        skewkit_ct_free(decoder); \
    } while (0)

static void the_header_picks_the_width_of_a_constant(void) {
    ACCEPTS_CONSTANT(64, 0x1b);
    ACCEPTS_CONSTANT(65, 0x40001);
    ACCEPTS_CONSTANT(128, 0x87);
    ACCEPTS_CONSTANT(192, 0x87);
    ACCEPTS_CONSTANT(256, 0x425);
    ACCEPTS_CONSTANT(320, 0x1b);
    ACCEPTS_CONSTANT(384, 0x100d);
    ACCEPTS_CONSTANT(448, 0x851);
    ACCEPTS_CONSTANT(512, 0x125);
}

/* The message (1, 1) has the symbol g + g^2. */
static const uint64_t LOCATORS[4] = {1, 2, 4, 8}, MESSAGE[2] = {1, 1}, CODEWORD[4] = {0, 6, 20, 72}, ZEROS[4];

static void null_pointers_give_zero(skewkit_ct *decoder) {
    uint64_t output[4] = {9, 9, 9, 9};
    assert(!skewkit_ct_decode(NULL, LOCATORS, CODEWORD, output) && output[0] == 9);
    assert(!skewkit_ct_encode(NULL, LOCATORS, MESSAGE, output) && output[0] == 9);
    assert(!skewkit_ct_decode(decoder, LOCATORS, CODEWORD, NULL));
    assert(!skewkit_ct_encode(decoder, LOCATORS, MESSAGE, NULL));
    assert(!skewkit_ct_decode(decoder, NULL, CODEWORD, output) && !skewkit_ct_decode(decoder, LOCATORS, NULL, output));
    assert(output[0] == 0 && output[1] == 0 && output[2] == 9);
    assert(!skewkit_ct_encode(decoder, NULL, MESSAGE, output) && !skewkit_ct_encode(decoder, LOCATORS, NULL, output));
    assert(!memcmp(output, ZEROS, sizeof output));
}

static void an_output_may_be_the_input(skewkit_ct *decoder) {
    uint64_t limbs[4] = {1, 1};
    assert(skewkit_ct_encode(decoder, LOCATORS, limbs, limbs) == 1 && !memcmp(limbs, CODEWORD, sizeof CODEWORD));
    limbs[1] ^= 0x35;
    assert(skewkit_ct_decode(decoder, LOCATORS, limbs, limbs) == 1 && !memcmp(limbs, MESSAGE, sizeof MESSAGE));
}

static void bits_from_m_up_are_ignored(skewkit_ct *decoder) {
    const uint64_t locators[4] = {0x101, 2, UINT64_MAX << 8 | 4, 8}, word[4] = {0x200, 0x406, 0x814, 0x1048};
    uint64_t message[2];
    assert(skewkit_ct_decode(decoder, locators, word, message) == 1 && !memcmp(message, MESSAGE, sizeof MESSAGE));
}

static void a_failure_gives_a_zero_message(void) {
    skewkit_ct *strict = skewkit_ct_new(AES, 8, 4, 2, 0);
    uint64_t word[4] = {0, 6, 20, 73}, message[2] = {9, 9};
    assert(skewkit_ct_decode(strict, LOCATORS, word, message) == 0 && !memcmp(message, ZEROS, sizeof message));
    skewkit_ct_free(strict);
}

int main(void) {
    invalid_parameters_give_null();
    the_modulus_is_irreducible_and_of_degree_m();
    each_width_takes_only_its_own_degrees();
    the_header_picks_the_width_of_a_constant();
    a_failure_gives_a_zero_message();
    skewkit_ct *decoder = skewkit_ct_new(AES, 8, 4, 2, 1);
    null_pointers_give_zero(decoder);
    an_output_may_be_the_input(decoder);
    bits_from_m_up_are_ignored(decoder);
    skewkit_ct_free(decoder);
    return 0;
}
