/* A micro:bit that QEMU has enlarged, since the tour holds the whole library at once. */
MEMORY {
  FLASH : ORIGIN = 0x00000000, LENGTH = 1M
  RAM : ORIGIN = 0x20000000, LENGTH = 32K
}
