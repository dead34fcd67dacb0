#pragma once

// The instruction sets that Highway leaves out. A block of residents fills one AVX2 register. Include this
// before any of Highway's headers.
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_AVX3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
