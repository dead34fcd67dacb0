fcec_library(cache
  SOURCES
    internal/expiries.cpp
    policies/2q.cpp
    policies/arc.cpp
    policies/belady.cpp
    policies/clock.cpp
    policies/fifo.cpp
    policies/fuzzy.cpp
    policies/gdsf.cpp
    policies/lfu.cpp
    policies/lhd.cpp
    policies/lirs.cpp
    policies/lru.cpp
    policies/popularity.cpp
    policies/random.cpp
    policies/s3fifo.cpp
    policies/sieve.cpp
    policies/slru.cpp
    policies/wtinylfu.cpp
    registry.cpp
    replay.cpp
  PUBLIC fcec_base fcec_trace
  PRIVATE fcec_engine)
