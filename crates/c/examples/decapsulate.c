/* The code's part in decapsulating RQC-128: decode a noisy word, and encode the message again. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "skewkit.h"

enum { M = 127, N = 113, K = 3, ERRORS = 55, LIMBS = 2 };

/* For the demonstration only. A cryptosystem draws from its own generator. */
static uint64_t random_bits(int count) {
    uint64_t bits = 0;
    for (int i = 0; i < count; i++) bits = bits << 1 | (uint64_t)(rand() >> 8 & 1);
    return bits;
}

int main(void) {
    /* x^127 + x + 1 */
    const uint64_t modulus[M / 64 + 1] = {3, UINT64_C(1) << 63};
    skewkit_ct *decoder = skewkit_ct_new(modulus, M, N, K, ERRORS);
    if (!decoder) return EXIT_FAILURE;

    uint64_t locators[N * LIMBS], sent[K * LIMBS], codeword[N * LIMBS], word[N * LIMBS];
    for (int i = 0; i < N * LIMBS; i++) locators[i] = random_bits(64);
    for (int i = 0; i < K * LIMBS; i++) sent[i] = random_bits(63);
    skewkit_ct_encode(decoder, locators, sent, codeword);

    /* Errors in the low 55 bits of each symbol have a rank of at most 55. */
    memcpy(word, codeword, sizeof word);
    for (int i = 0; i < N; i++) word[i * LIMBS] ^= random_bits(ERRORS);

    uint64_t message[K * LIMBS], again[N * LIMBS];
    int decoded = skewkit_ct_decode(decoder, locators, word, message);
    skewkit_ct_encode(decoder, locators, message, again);
    skewkit_ct_free(decoder);

    /* The verdict is secret, so a cryptosystem makes it a mask and never branches on it. */
    uint64_t difference = (uint64_t)decoded ^ 1;
    for (int i = 0; i < K * LIMBS; i++) difference |= message[i] ^ sent[i];
    for (int i = 0; i < N * LIMBS; i++) difference |= again[i] ^ codeword[i];

    puts(difference ? "The message is lost." : "The message is back.");
    return difference ? EXIT_FAILURE : EXIT_SUCCESS;
}
