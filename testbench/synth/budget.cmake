# What the Genesys build may take: half of the part's LUTs, which leaves room for the user's own design.
# On Ethernet it may take 60%, and each clock needs 10% to spare where the UART build has 20%.
# Usage: cmake -DRESULTS=genesys.json [-DLINK=ethernet] -P budget.cmake

file(READ "${RESULTS}" results)

function(require key relation limit)
  string(JSON value GET "${results}" ${key})
  if(NOT value ${relation} ${limit})
    message(SEND_ERROR "${key} is ${value}, and must be ${relation} ${limit}")
  endif()
endfunction()

require(entries EQUAL 8192)
require(ramb36 LESS_EQUAL 60)
require(dsp48e LESS_EQUAL 48)
require(latches EQUAL 0)
if(LINK STREQUAL ethernet)
  require(luts LESS_EQUAL 17280)
  require(fmax_mhz_estimate GREATER_EQUAL 137.5)
else()
  require(luts LESS_EQUAL 14400)
  require(fmax_mhz_estimate GREATER_EQUAL 150)
endif()
message(STATUS "${RESULTS} is within the budget")
