/* The seconds that Phil Karn's libfec takes for a word, on fresh random words and with every answer checked.
 * Arguments: the bits of a symbol, the modulus, n, k and the errors. The first root is 1. Without the errors, it
 * times the encoding of bytes. */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define WORDS 500

int main(int argc, char **argv) {
    if (argc != 5 && argc != 6) return 2;
    const int bits = atoi(argv[1]), modulus = atoi(argv[2]), n = atoi(argv[3]), k = atoi(argv[4]);
    const int errors = argc == 6 ? atoi(argv[5]) : 0, order = 1 << bits, padding = order - 1 - n;

    /* Its decoder for bytes is the faster one where it applies. */
    void *of_ints = init_rs_int(bits, modulus, 0, 1, n - k, padding);
    void *of_bytes = bits > 8 ? NULL : init_rs_char(bits, modulus, 0, 1, n - k, padding);
    int *codewords = calloc(WORDS * n, sizeof *codewords), *ints = calloc(WORDS * n, sizeof *ints);
    unsigned char *bytes = calloc(WORDS, n);
    if (!of_ints || !codewords || !ints || !bytes || (argc == 5 && !of_bytes)) return 2;

    for (int start = 0; start < WORDS * n; start += n) {
        for (int i = 0; i < k; i++) codewords[start + i] = random() % order;
        encode_rs_int(of_ints, codewords + start, codewords + start + k);
        /* Each position is hit with the chance that leaves exactly the wanted number. */
        for (int i = 0, left = errors; i < n; i++) {
            const int is_hit = random() % (n - i) < left;
            ints[start + i] = codewords[start + i] ^ (is_hit ? 1 + random() % (order - 1) : 0);
            bytes[start + i] = argc == 5 && i >= k ? 0 : ints[start + i];
            left -= is_hit;
        }
    }

    const clock_t before = clock();
    for (int start = 0; start < WORDS * n; start += n) {
        if (argc == 5) encode_rs_char(of_bytes, bytes + start, bytes + start + k);
        else if (of_bytes) decode_rs_char(of_bytes, bytes + start, NULL, 0);
        else decode_rs_int(of_ints, ints + start, NULL, 0);
    }
    const clock_t after = clock();

    for (int i = 0; i < WORDS * n; i++) {
        if ((of_bytes ? bytes[i] : ints[i]) != codewords[i]) return 1;
    }
    printf("%g\n", (double)(after - before) / CLOCKS_PER_SEC / WORDS);
    return 0;
}
