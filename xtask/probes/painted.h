/* Calls on a stack that is filled with a pattern, so that what they write there shows. */

#include <string.h>
#include <ucontext.h>

enum { PAINT = 0x5a };

/* `main` sets this by getcontext. Every call starts from these registers, since a callee may save them on the stack. */
static ucontext_t initial;

static void run_painted(void (*function)(void), char *stack, size_t size) {
    static ucontext_t outside;
    ucontext_t inside = initial;
    inside.uc_stack = (stack_t){.ss_sp = stack, .ss_size = size};
    inside.uc_link = &outside;
    memset(stack, PAINT, size);
    makecontext(&inside, function, 0);
    swapcontext(&outside, &inside);
}
