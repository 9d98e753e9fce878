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
    a_failure_gives_a_zero_message();
    skewkit_ct *decoder = skewkit_ct_new(AES, 8, 4, 2, 1);
    null_pointers_give_zero(decoder);
    an_output_may_be_the_input(decoder);
    bits_from_m_up_are_ignored(decoder);
    skewkit_ct_free(decoder);
    return 0;
}
