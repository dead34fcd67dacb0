# Faults in the arithmetic, the memories and the registers.

entity_fault(rounds_down interpolator [[& x"80"]] [[& x"7F"]])
entity_fault(counter_wraps event_counter "(not value) /= 0" "true")
entity_fault(valid_survives_reset fuzzy_inference "stage_valid <= (others => '0')" "stage_valid(0) <= '0'")
entity_fault(short_history cache_scale "next_serial - history_limit" "next_serial - residents")
entity_fault(one_set_too_many register_file "<= max_set_bits" "<= max_set_bits + 1")
