/* The median seconds that ISA-L takes to encode one set of random shards into given buffers, with its tables made
 * beforehand and the answer checked. Rebuilding is the same call. Arguments: the inputs, the outputs and their length. */
#include <isa-l/erasure_code.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST_SHARDS = 256, ROUNDS = 21 };

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

static int compare(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv) {
    if (argc != 4) return 2;
    const int data = atoi(argv[1]), parity = atoi(argv[2]), length = atoi(argv[3]);
    static unsigned char matrix[MOST_SHARDS * MOST_SHARDS], tables[32 * MOST_SHARDS * MOST_SHARDS];
    unsigned char *shards[MOST_SHARDS], *expected[MOST_SHARDS];
    if (data + parity > MOST_SHARDS) return 2;
    for (int i = 0; i < data + parity; i++) {
        if (posix_memalign((void **)&shards[i], 64, length) || !(expected[i] = malloc(length))) return 2;
        unsigned state = random();
        for (int j = 0; j < length; j++) shards[i][j] = (state = state * 1664525 + 1013904223) >> 24;
    }
    gf_gen_cauchy1_matrix(matrix, data + parity, data);
    ec_init_tables(data, parity, matrix + data * data, tables);

    double seconds[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        const double before = now();
        ec_encode_data(length, data, parity, tables, shards, shards + data);
        seconds[round] = now() - before;
    }

    const int checked = length < 4096 ? length : 4096;
    ec_encode_data_base(checked, data, parity, tables, shards, expected);
    for (int i = 0; i < parity; i++) {
        if (memcmp(expected[i], shards[data + i], checked)) return 1;
    }
    qsort(seconds, ROUNDS, sizeof *seconds, compare);
    printf("%g\n", seconds[ROUNDS / 2]);
    return 0;
}
