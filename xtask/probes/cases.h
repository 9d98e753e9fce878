/* Codes from the command line, and secrets for them whose answer is known. */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "skewkit.h"

/* Exit codes. */
enum { LEAK = 10, NO_DECODER = 11, WRONG_ANSWER = 12 };

enum { MOST_LIMBS = 8 * 256, CASES = 5 };

struct code {
    size_t n, k, max_errors, m, limbs;
    skewkit_ct *decoder;
};

struct secrets {
    uint64_t locators[MOST_LIMBS], message[MOST_LIMBS], error[MOST_LIMBS];
    uint64_t word[MOST_LIMBS], decoded[MOST_LIMBS];
    int status;
};

/* From `n,k,max_errors` and the exponents of the modulus, highest first. */
static struct code open_code(char *text) {
    size_t numbers[16] = {0}, count = 0;
    uint64_t modulus[9] = {0};
    for (char *number = strtok(text, ","); number; number = strtok(NULL, ",")) numbers[count++] = atoi(number);
    for (size_t i = 3; i < count; i++) modulus[numbers[i] / 64] |= UINT64_C(1) << numbers[i] % 64;

    struct code code = {numbers[0], numbers[1], numbers[2], numbers[3], (numbers[3] + 63) / 64, NULL};
    code.decoder = skewkit_ct_new(modulus, code.m, code.n, code.k, code.max_errors);
    if (!code.decoder) exit(NO_DECODER);
    return code;
}

/* Random bits below this one, which is set if `is_leading`. */
static void draw(uint64_t *element, size_t bit, bool is_leading) {
    for (size_t i = 0; i < bit; i++) element[i / 64] |= (uint64_t)(rand() >> 8 & 1) << i % 64;
    if (is_leading) element[bit / 64] |= UINT64_C(1) << bit % 64;
}

/* The errors have rank 0, 1, the bound and one more. In the last case everything is zero. */
static size_t errors_of(const struct code *code, int index) {
    return (size_t[CASES]){0, 1, code->max_errors, code->max_errors + 1, 0}[index];
}

/* Elements with distinct leading bits are independent. From m on, the locators are zero. */
static void prepare(const struct code *code, int index, struct secrets *secrets) {
    memset(secrets, 0, sizeof *secrets);
    if (index == CASES - 1) return;
    size_t errors = errors_of(code, index);
    for (size_t i = 0; i < code->n; i++) {
        size_t from_end = code->n - 1 - i;
        if (i < code->m) draw(secrets->locators + i * code->limbs, i, true);
        if (i < code->k) draw(secrets->message + i * code->limbs, code->m, false);
        if (from_end < errors) draw(secrets->error + i * code->limbs, from_end, true);
    }
}

static void encode(const struct code *code, struct secrets *secrets) {
    skewkit_ct_encode(code->decoder, secrets->locators, secrets->message, secrets->word);
    for (size_t i = 0; i < code->n * code->limbs; i++) secrets->word[i] ^= secrets->error[i];
}

static void decode(const struct code *code, struct secrets *secrets) {
    secrets->status = skewkit_ct_decode(code->decoder, secrets->locators, secrets->word, secrets->decoded);
}

static void check_answer(const struct code *code, int index, const struct secrets *secrets) {
    static const uint64_t zeros[MOST_LIMBS];
    bool succeeds = index < CASES - 1 && errors_of(code, index) <= code->max_errors;
    if (secrets->status != succeeds || memcmp(secrets->decoded, succeeds ? secrets->message : zeros, sizeof zeros)) {
        fprintf(stderr, "m = %zu, n = %zu: the answer in case %d is wrong\n", code->m, code->n, index);
        exit(WRONG_ANSWER);
    }
}
