fcec_test(demand SHARED_DATA
  SOURCES
    demand_test.cpp
    pacing_test.cpp
  LIBRARIES fcec_demand)
