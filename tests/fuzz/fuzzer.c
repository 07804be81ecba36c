/* libFuzzer's way in. $ROMANESCO_FUZZ names the target. */
#include <stdint.h>

#include "tests/fuzz/targets.h"

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  fuzz_one (g_getenv ("ROMANESCO_FUZZ"), (const char *) data, size, 0.03);
  return 0;
}
