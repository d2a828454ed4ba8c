/* Reset code for QEMU's mps2-an386, in place of a vendor's. newlib does the rest. */

#include <stdint.h>

extern void _start(void);

static void reset(void) {
    *(volatile uint32_t *)0xE000ED88 |= 0xFu << 20; /* Turn the FPU on. */
    __asm__ volatile("dsb; isb");
    _start();
}

__attribute__((section(".vectors"))) void (*const vectors[])(void) = {
    (void (*)(void))0x20400000, /* The top of RAM, as the stack. */
    reset,
};
